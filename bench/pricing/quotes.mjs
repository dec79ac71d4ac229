// One large quote in a running program, and one small quote from a cold start.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadBook, price } from '../../dist/index.js';
import { builtCommand } from '../../test/support/command.js';
import { inScratchFolder, runProgram, showTarget, showTime, timeWork } from '../measure.mjs';
import { fleetExample, onEachBook } from './example-books.mjs';

function largeFleet({ factors }) {
  const level = (name, at) => factors[name].levels[at % factors[name].levels.length];
  const items = Array.from({ length: 5000 }, (_, at) => ({
    id: `V${at}`,
    factors: {
      VehicleType: level('VehicleType', at),
      Use: level('Use', at >> 2),
      Area: level('Area', at >> 4),
      Cover: level('Cover', at >> 6),
    },
  }));
  const years = [2021, 2022, 2023, 2024, 2025];
  return {
    inception: '2027-01-01',
    items,
    experience: {
      asAt: '2026-06-30',
      periods: years.map((year) => ({
        start: `${year}-01-01`,
        end: `${year}-12-31`,
        units: 5000,
        excess: 250,
        claimCount: 1400,
        paid: 2.5e6,
        outstanding: 6e5,
      })),
      largeClaims: years.flatMap((year) =>
        [60_000, 90_000, 400_000].map((paid) => ({ date: `${year}-05-01`, paid })),
      ),
    },
    options: [
      { name: 'Excess', excess: 1000 },
      { name: 'Third party', factors: { Cover: 'Third party' } },
      { name: 'Retention', retention: { perClaim: 50_000, aggregate: 3.5e6 } },
    ],
  };
}

const coldStart = ({ name, book, risk }) =>
  inScratchFolder(async (folder) => {
    const file = join(folder, 'risk.json');
    writeFileSync(file, JSON.stringify(risk));
    const start = (...args) => timeWork(() => runProgram(process.execPath, args), { runs: 15 });
    const bare = await start('-e', '0');
    const cold = await start(builtCommand, 'quote', file, '--book', book);
    const extra = cold.seconds - bare.seconds;
    return {
      work: `\`quote\` from a cold start, on ${name}`,
      ours: showTime(cold.seconds),
      peer: `\`node -e 0\`, ${showTime(bare.seconds)}`,
      ratio: `${showTime(extra)} more`,
      target: showTarget('within 250 ms', extra < 0.25),
    };
  });

export default async function quotes() {
  const book = await loadBook(fleetExample.book);
  const risk = largeFleet(book.book);
  const fleet = await timeWork(() => price(book, risk), { runs: 15, warmUps: 3 });
  return [
    {
      work: "A 5,000-vehicle fleet with five years' experience and three options",
      ours: showTime(fleet.seconds),
      peer: '',
      ratio: '',
      target: showTarget('under 100 ms', fleet.seconds < 0.1),
      note: 'On the example fleet book, with worksheets. One option re-rates every vehicle, and one has an aggregate retention.',
    },
    ...(await onEachBook(coldStart)),
  ];
}
