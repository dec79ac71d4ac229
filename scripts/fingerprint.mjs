// A hash of all that a price can depend on: the source, but for the workbench, and the locked dependencies.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export function fingerprint(root = '.') {
  const sources = readdirSync(join(root, 'src'), { recursive: true })
    .map((file) => `src/${file.replaceAll('\\', '/')}`)
    .filter((file) => file.endsWith('.ts') && !file.startsWith('src/web/'));
  const hash = createHash('sha256');
  for (const file of [...sources.sort(), 'package-lock.json']) {
    // Git may change line ends on checkout, which makes no other release.
    hash.update(`${file}\0${readFileSync(join(root, file), 'utf8').replaceAll('\r\n', '\n')}\0`);
  }
  return hash.digest('hex').slice(0, 12);
}
