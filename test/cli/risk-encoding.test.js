import { join } from 'node:path';
import { expect, test } from 'vitest';
import { quoteFile } from '../../src/cli/quote-file.js';
import { handWritten } from '../book/hand-written.js';
import { scratchFolder } from '../support/scratch.js';

async function riskWarnings(account) {
  const risk = `# £ and café\naccount: ${account}\ninception: 2027-01-01\nitems: [{ factors: { Area: Town, Age: 30 } }]\n`;
  const folder = scratchFolder({ ...handWritten, 'risk.yaml': Buffer.from(risk, 'latin1') });
  return (await quoteFile(join(folder, 'risk.yaml'), folder)).warnings;
}

test.each([
  ['Plzeň in Windows-1250', 'Plze\xf2'],
  ['Łódź in Windows-1250', '\xa3\xf3d\x9f'],
  ['Dvořák in Windows-1250', 'Dvo\xf8\xe1k'],
  ['Přerov in Windows-1250', 'P\xf8erov'],
  ['Kučera in Windows-1250', 'Ku\xe8era'],
  ['Čech in Windows-1250', '\xc8ech'],
  ['Petrović in Windows-1250', 'Petrovi\xe6'],
  ['Gdańsk in Windows-1250', 'Gda\xf1sk'],
  ['Częstochowa in Windows-1250', 'Cz\xeastochowa'],
  ['Győr in Windows-1250', 'Gy\xf5r'],
  ['Bacău in Windows-1250', 'Bac\xe3u'],
  ['Москва in Windows-1251', '\xcc\xee\xf1\xea\xe2\xe0'],
  ['Şişli in Windows-1254', '\xdei\xfeli'],
  ['東京 in Shift JIS', '\x93\x8c\x8b\x9e'],
])('a risk file with %s is not garbled in silence', async (_, account) => {
  expect(await riskWarnings(account)).toEqual([expect.stringMatching(/line 2: .*Save it as UTF-8/)]);
});

test('letters that the code pages agree on need no warning', async () => {
  expect(await riskWarnings('Müller Größe Café £5m')).toEqual([]);
});

test.each([
  'Rivière Frères à Genève, Forêt, Côte, Citroën, Arrêt Août',
  'Compañía Muñoz España, São João, Construções, Nº 5',
  'Søren Møller, Tromsø, Næstved, Århus, Østfold, Caffè Niccolò Società',
])('nor do the Western words %s', async (account) => {
  expect(await riskWarnings(account)).toEqual([]);
});
