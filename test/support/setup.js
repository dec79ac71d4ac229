import fc from 'fast-check';
import { afterAll } from 'vitest';
import { removeScratchFolders } from './scratch.js';

// Property tests are repeatable; set SEED to explore other cases.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1997) });

afterAll(removeScratchFolders);
