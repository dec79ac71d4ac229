// What a heading of an experience form or a loss run means, whatever the insurer calls it.
import { phraseOf } from '../words.js';

export const MEASURES = ['paid', 'outstanding', 'incurred', 'recovery'] as const;
export type Measure = (typeof MEASURES)[number];

export type ClaimRole =
  | Measure
  | 'period'
  | 'start'
  | 'end'
  | 'exposure'
  | 'units'
  | 'count'
  | 'excess'
  | 'adequacy'
  | 'lossDate'
  | 'asAt'
  | 'claim'
  | 'peril'
  | 'line'
  | 'description'
  | 'other';

export interface ClaimHeading {
  role: ClaimRole;
  /** The part of the claims that an amount or a count is for, such as "ad". */
  head?: string;
  /** A weak match, which loses to a clearer heading with the same role. */
  isWeak?: boolean;
}

const UNIT = '(vehicle|veh|unit|location|site|premise|car|business|item)';
const YEAR =
  '((policy|underwriting|uw|accident|loss|insurance|calendar|cover|claim|experience) )?(period|year|yr|term)( of (insurance|cover|account))?';

const ROLES: [ClaimRole, RegExp, isWeak?: true][] = [
  ['adequacy', /\badequacy\b/],
  [
    'exposure',
    new RegExp(`^(?!.*\\b(per|cost|frequency)\\b).*\\b${UNIT} (year|yr|yrs)\\b|^(earned )?exposure$|^vy$`),
  ],
  [
    'units',
    new RegExp(
      `^((exposure|average|avg|ave|mean|total|no|nos|number|of) )*${UNIT}( (count|number|on cover|on risk|insured|at inception|at start|at renewal))?$|^(average )?fleet size$`,
    ),
  ],
  ['other', /\b(ratio|average|avg|frequency|per|rate|burning|premium|largest|days?)\b/],
  ['asAt', /^(e?valuation|valued|as at|as of)( (at|on|date))?$/],
  [
    'start',
    new RegExp(
      `^(${YEAR} |policy |cover |date )?(start(ing)?|from|inception|effective|commencing|beginning)( date)?$`,
    ),
  ],
  ['end', new RegExp(`^(${YEAR} |policy |cover |date )?(end(ing|ed)?|to|expiry|expiration)( date)?$`)],
  ['period', new RegExp(`^(${YEAR}|yoa|uwy)$`)],
  [
    'lossDate',
    /^(date (and time )?(of )?(loss|accident|incident|occurrence|event)|(loss|accident|acc|incident|occurrence|event) (date|dt)( time)?|do[lai])$/,
  ],
  ['lossDate', /^(date|claim date|date of claim|occurred( on)?)$/, true],
  [
    'other',
    /\b(date|dt|status|driver|claimant|registration|reg|vrn|fault|handler|insurer(?! (claim|ref|paid|reserve)))\b|^(policy (no|number|ref)|reported|notified|open closed)$/,
  ],
  [
    'claim',
    /^((insurer|our|your) )?(claim|clm|case|file|incident) (no|nos|number|num|id|ref|reference)( no| number)?$/,
  ],
  ['claim', /^((insurer|our|your) )?(ref|reference)( no| number)?$/, true],
  ['excess', /^(\w+ ){0,4}(excess|deductible|xs)( (applied|applicable|in force|amount|gbp))?$/],
  ['line', /^(class|line)( of (business|insurance))?$|^(lob|product|policy type)$/],
  ['peril', /^(peril|head|head of (claim|damage)|(claim|loss) (type|category)|type of (claim|loss))$/],
  [
    'peril',
    /^(cause|cause of loss|loss cause|(accident|incident) type|type|category|section|cover|coverage)$/,
    true,
  ],
  ['description', /\b(description|circumstance|detail|narrative|comment|note|remark)\b/],
];

const MEASURE_WORDS: [Measure, RegExp][] = [
  ['recovery', /\b(recover(y|ie|ed)|salvage|subrogation)\b/g],
  ['incurred', /\bincurred\b|\bpaid (and |plus )?(outstanding|os|reserve)\b/g],
  ['paid', /\b(paid|payment|settled|settlement)\b/g],
  ['outstanding', /\b(outstanding|os|oslr|reserved?|estimated?|unpaid)\b/g],
];
const COUNT = /\b(no|nos|number|num|count|qty)\b/;
const FILLER =
  /^(motor|net|nett|gross|amount|amt|claim|loss|losse|total|all|value|cost|case|sum|current|insurer|of|the|in|gbp|usd|eur|000|k|ytd|no|nos|number|num|count|qty|reported|accident|incident|and)$/;

/** `parts` are a heading's rows, from the top. Undefined for one that says nothing known. */
export function claimHeading(parts: string[]): ClaimHeading | undefined {
  const phrases = parts.map((part) =>
    phraseOf(part)
      .replace(/\b(?<=(paid|incurred|payment|claim|cost) )to date\b|\bnet of (recover\w+|excess)\b/g, '')
      .trim(),
  );
  const whole = phrases.join(' ').trim();
  if (parts.at(-1)?.includes('%') && !whole.includes('adequacy')) return { role: 'other' };
  const [role, , isWeak] =
    ROLES.find(([, form]) => form.test(whole)) ??
    ROLES.find(([, form]) => form.test(phrases.at(-1) ?? '')) ??
    [];
  const measures = phrases.map((phrase) => MEASURE_WORDS.find(([, form]) => phrase.match(form))?.[0]);
  const measure = measures.findLast(Boolean);
  const isAmount = measure && (role === 'peril' || role === 'description' || role === 'excess');
  if (role && !isAmount && role !== 'excess') return { role, isWeak };
  const head =
    MEASURE_WORDS.reduce((rest, [, form]) => rest.replace(form, ''), whole)
      .replace(/\b(accident|all) (?=damage|risk)/, (words) => words.replace(' ', ''))
      .replace(
        role === 'excess' && !measure ? /\b(excess|deductible|xs|applied|applicable|force|policy)\b/g : /$^/,
        '',
      )
      .split(' ')
      .filter((word) => word && !FILLER.test(word))
      .join(' ') || undefined;
  if (role === 'excess' && !measure) return { role, head };
  if (COUNT.test(whole))
    return measure ? { role: 'other' } : { role: 'count', head, isWeak: !/claim|accident|loss/.test(whole) };
  // This may be the estimate of the whole claim, or of what is left to pay.
  if (measure === 'outstanding' && /^(total estimate|estimated (total|cost|total cost|value))$/.test(whole))
    return undefined;
  if (measure) return { role: measure, head };
  if (/\b(cost|total|amount)\b/.test(whole) && !/^total (claim|accident)$/.test(whole))
    return { role: 'incurred', head, isWeak: true };
  if (/\p{Sc}/u.test(parts.join()) && /\b(claim|losse?)\b/.test(whole))
    return { role: 'incurred', head, isWeak: true };
  return /\b(claim|accident|incident)\b/.test(whole) ? { role: 'count', head, isWeak: true } : undefined;
}
