import { expect, it } from 'vitest';
import { read } from '../reading.js';

const warningsUnder = async (title, options = { currency: 'GBP' }) =>
  (
    await read(
      `"${title}",\nId,Paid\na,12\n`,
      { Id: 'label', Paid: { type: 'number', isMoney: true } },
      {},
      options,
    )
  ).warnings.filter((warning) => warning.includes('in thousands or millions'));

it.each(["Claims, £'000", 'Claims (GBP 000s)', 'All amounts in thousands', 'Claims, £m', 'Paid (000)'])(
  'warns of the scale in %s',
  async (title) => {
    expect(await warningsUnder(title)).toHaveLength(1);
    expect(await warningsUnder(title, {})).toEqual([]);
  },
);

it.each(['Claims over £1,000', "Excess 10'000", 'Limit £5m', 'Policy ABC 000123', 'Claims since 2000'])(
  'says nothing of %s',
  async (title) => {
    expect(await warningsUnder(title)).toEqual([]);
  },
);
