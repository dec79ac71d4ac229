// Books with a tariff, read from files as a user would write them.
import { stringify } from 'yaml';
import { loadBook } from '../../src/index.js';
import { scratchFolder } from './scratch.js';

export const number = (keys) => ({ kind: 'number', ...keys });
export const text = (keys) => ({ kind: 'text', ...keys });

export const tariffFolder = ({ steps, tables, ...manifest }, files = {}) =>
  scratchFolder({
    'manifest.yaml': stringify({
      formatVersion: 1,
      name: 'manual',
      currency: 'USD',
      ...manifest,
      tariff: { tables, steps },
    }),
    ...files,
  });

export const tariffBook = (content, files) => loadBook(tariffFolder(content, files));

/** The only step of a tariff. */
export const premiumOf = (value, keys) => [{ id: 'total', value, charge: 'premium', ...keys }];

export const itemsOf = (...factors) => ({ items: factors.map((each) => ({ factors: each })) });
