// POST /v1/price beside a bare Fastify echo of the same body, in turns.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  checkAgreement,
  inScratchFolder,
  runRatebook,
  showRate,
  showRatio,
  showTarget,
} from '../measure.mjs';
import { onEachBook } from '../pricing/example-books.mjs';
import { besideEcho } from './beside-echo.mjs';
import { withInstances } from './fleet-service.mjs';

const commandQuote = (book, body) =>
  inScratchFolder((folder) => {
    const risk = join(folder, 'risk.json');
    writeFileSync(risk, JSON.stringify(body));
    return JSON.parse(runRatebook(['quote', risk, '--book', book, '--json']).stdout);
  });

const DETAILS = [
  { query: '?detail=premium', target: 0.4 },
  { query: '', target: undefined },
];

async function compare(service, { name, book, risk }) {
  const rows = [];
  const { premium } = await commandQuote(book, risk);
  for (const { query, target } of DETAILS) {
    const { body: quote } = await service.send('POST', `/v1/price${query}`, risk);
    checkAgreement('The premium', [quote.premium.payable], [premium.payable], 0);
    const { ours, peer } = await besideEcho([`${service.url}/v1/price${query}`], risk);
    rows.push({
      work: `POST /v1/price${query}, one item on ${name}`,
      ours: showRate(ours),
      peer: `Fastify echo: ${showRate(peer)}`,
      ratio: showRatio(ours / peer),
      target: target ? showTarget(`${target} of the echo`, ours / peer >= target) : '',
      note: `The answer has ${JSON.stringify(quote).length} bytes, and the echo ${JSON.stringify(risk).length}.`,
    });
  }
  return rows;
}

export default async function price() {
  return (
    await onEachBook((each) => withInstances({ book: each.book }, ([service]) => compare(service, each)))
  ).flat();
}
