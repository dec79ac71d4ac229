import { join } from 'node:path';
import { publicData } from '../../test/support/environment.js';

const dataFolder = { path: publicData, beside: () => dataFolder };

/** The models are here, and the files that they name are in the public data. */
export const modelsFolder = { path: (name) => join(import.meta.dirname, name), beside: () => dataFolder };
