// What a heading of a schedule means. The book's words come before the market's general ones.
import { isItemNumberHeading } from '../../repeated-items.js';
import type { BookMeaning, Vocabulary } from '../vocabulary.js';
import { phraseOf } from '../words.js';

export type ItemRole = 'id' | 'units' | 'from' | 'to' | 'excess' | 'limit' | 'indemnityMonths' | 'other';

const ROLES: [ItemRole, RegExp][] = [
  [
    'units',
    /^(exposure|qty|quantity|count|unit|vehicle|((total )?(no|nos|number) of (vehicle|unit|item|location|premise|car))|(vehicle|unit) count|number (on cover|insured))$/,
  ],
  [
    'id',
    /^(id|ref|reference|fleet (no|number)|(location|loc|site|premise|property|building|item)( (name|no|number|id|ref))?|name)$/,
  ],
  [
    'from',
    /^((date|cover) )?(on|added|from|start|on cover|on risk|effective|inception|acquired|addition)( (date|from|on|to (cover|policy|fleet)))?$/,
  ],
  [
    'to',
    /^((date|cover) )?(off|deleted|removed|to|end|until|off cover|off risk|sold|disposed|disposal|deletion|ceased|cancelled)( (date|on|of|from (cover|policy|fleet)))?$|^(date of (sale|disposal|deletion|removal)|on (cover|risk) (to|until))$/,
  ],
  ['indemnityMonths', /\bindemnity (period|month)\b|^(max )?m?ip( month)?$/],
  ['excess', /\b(excess|deductible|xs)\b/],
  ['limit', /\b(limit|sublimit|loi)\b/],
  [
    'other',
    /^(year|yr|year (built|of (make|manufacture|construction|build))|yom|age|colour|cc|engine( size| cc)?|fuel( type)?|seat|no of seat|driver( name)?|note|comment|remark|status|(current |market |estimated )?value( gbp)?|storey|no of storey|floor|floor area.*|sq (ft|m)|mileage|annual mileage|ncd|ncb|owner|town|city|county|country|address|latitude|longitude|.*\bpremium\b.*)$/,
  ],
];

export function itemHeading(parts: string[], vocabulary: Vocabulary): ItemRole | BookMeaning | undefined {
  const texts = [...new Set([parts.join(' '), parts.at(-1) ?? ''])];
  const general = (text: string) =>
    isItemNumberHeading(text) ? 'id' : ROLES.find(([, form]) => form.test(phraseOf(text)))?.[0];
  for (const text of texts) {
    const exact = vocabulary.exactMeaningOf(text);
    const meaning =
      general(text) === 'units' && !exact?.startsWith('factor:')
        ? 'units'
        : (vocabulary.meaningOf(text) ?? general(text));
    if (meaning) return meaning;
  }
  return undefined;
}
