// POST /v1/price beside a bare Fastify echo of the same body, in turns.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { median } from 'simple-statistics';
import {
  checkAgreement,
  inScratchFolder,
  runRatebook,
  showRate,
  showRatio,
  showTarget,
} from '../measure.mjs';
import { onEachBook } from '../pricing/example-books.mjs';
import { withInstances } from './fleet-service.mjs';
import { applyLoad } from './load.mjs';

const commandQuote = (book, body) =>
  inScratchFolder((folder) => {
    const risk = join(folder, 'risk.json');
    writeFileSync(risk, JSON.stringify(body));
    return JSON.parse(runRatebook(['quote', risk, '--book', book, '--json']).stdout);
  });

async function compare(service, echoUrl, { name, book, risk: body }) {
  const { body: quote } = await service.send('POST', '/v1/price', body);
  checkAgreement(
    'The premium',
    [quote.premium.payable],
    [(await commandQuote(book, body)).premium.payable],
    0,
  );
  const rate = async (url) => (await applyLoad([url], '/v1/price', body, { seconds: 2 })).perSecond;
  const rounds = [];
  for (let round = 0; round < 6; round++) rounds.push([await rate(service.url), await rate(echoUrl)]);
  const [ours, peer] = [0, 1].map((side) => median(rounds.slice(1).map((round) => round[side])));
  return {
    work: `POST /v1/price, one item with its worksheet, on ${name}`,
    ours: showRate(ours),
    peer: `Fastify echo: ${showRate(peer)}`,
    ratio: showRatio(ours / peer),
    target: showTarget('a third of the echo', ours / peer >= 1 / 3),
    note: `32 connections. The answer has ${quote.worksheet.length} worksheet lines in ${JSON.stringify(quote).length} bytes; the echo has ${JSON.stringify(body).length}.`,
  };
}

export default async function price() {
  const echo = fork(new URL('echo-server.mjs', import.meta.url));
  try {
    const [url] = await once(echo, 'message');
    return await onEachBook((each) =>
      withInstances({ book: each.book }, ([service]) => compare(service, url, each)),
    );
  } finally {
    echo.kill();
  }
}
