// POST /v1/price beside a bare Fastify echo of the same body, in turns.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { median } from 'simple-statistics';
import { projectRoot } from '../../test/support/environment.js';
import {
  checkAgreement,
  inScratchFolder,
  runRatebook,
  showRate,
  showRatio,
  showTarget,
} from '../measure.mjs';
import { ONE_ITEM, withInstances } from './fleet-service.mjs';
import { applyLoad } from './load.mjs';

const commandQuote = () =>
  inScratchFolder((folder) => {
    const risk = join(folder, 'risk.json');
    writeFileSync(risk, JSON.stringify(ONE_ITEM));
    return JSON.parse(
      runRatebook(['quote', risk, '--book', join(projectRoot, 'rating-tables/fleet'), '--json']).stdout,
    );
  });

async function compare(service, echoUrl) {
  const { body: quote } = await service.send('POST', '/v1/price', ONE_ITEM);
  checkAgreement('The premium', [quote.premium.payable], [(await commandQuote()).premium.payable], 0);
  const rate = async (url) => (await applyLoad([url], '/v1/price', ONE_ITEM, { seconds: 2 })).perSecond;
  const rounds = [];
  for (let round = 0; round < 6; round++) rounds.push([await rate(service.url), await rate(echoUrl)]);
  const [ours, peer] = [0, 1].map((side) => median(rounds.slice(1).map((round) => round[side])));
  return {
    work: 'POST /v1/price, one item, with its worksheet',
    ours: showRate(ours),
    peer: `Fastify echo: ${showRate(peer)}`,
    ratio: showRatio(ours / peer),
    target: showTarget('a third of the echo', ours / peer >= 1 / 3),
    note: `32 connections. The answer has ${quote.worksheet.length} worksheet lines in ${JSON.stringify(quote).length} bytes; the echo has ${JSON.stringify(ONE_ITEM).length}.`,
  };
}

export default async function price() {
  const echo = fork(new URL('echo-server.mjs', import.meta.url));
  try {
    const [url] = await once(echo, 'message');
    return [await withInstances({}, ([service]) => compare(service, url))];
  } finally {
    echo.kill();
  }
}
