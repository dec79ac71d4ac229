import { readFileSync } from 'node:fs';
import { packagePath } from '../core/package-path.js';

/** The build sets this to a hash of the source and the locked dependencies. */
declare const BUILD_FINGERPRINT: string | undefined;

const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string };

/** Such as 0.2.0+3f9c1a7be204. The version alone would miss a fix that was shipped without raising it. */
export const RELEASE = `${version}+${typeof BUILD_FINGERPRINT === 'string' ? BUILD_FINGERPRINT : 'source'}`;
