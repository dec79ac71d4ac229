// The labels of a cover sheet.
import { phraseOf } from '../words.js';

const PAST = '(expiring|current|existing|present|previous|last year|holding)';

const LABELS = {
  account:
    /^((full )?name of )?(the )?(proposer|insured|client|policyholder|policy holder|assured|applicant|customer|company|account|named insured|business name)( name| title)?$/,
  broker:
    /^((placing|producing) )?(broker|brokerage|intermediary|agent|agency|producer)( name| firm)?$|^(presented|submitted|prepared) by$/,
  address: /^((postal|business|registered|correspondence|client|insured|head office) )?address$/,
  business:
    /^(business|trade|occupation)( (description|activity|activitie))?$|^(nature|description|type) of (business|operation)$|^activitie$/,
  inception:
    /^((policy|cover|proposed) )?(renewal|inception|effective|start|commencement)( date| due)?$|^(cover|required|cover required|effective) from$|^date of (renewal|inception)$|^(renewal inception|inception renewal)( date)?$/,
  period: /^((policy|cover|insurance|proposed) )?(period|term)( of (insurance|cover))?( required)?$/,
  expiry: /^((policy|cover) )?(expiry|expiration|end)( date)?$|^cover to$/,
  deadline:
    /\bdeadline\b|^(quote|quotation|term|response|reply) (required|needed|due)( by| date)?$|^(required|respond|reply|quote) by$/,
  holdingInsurer: new RegExp(`^${PAST} (insurer|carrier|market)$`),
  expiringPremium: new RegExp(`^${PAST} (\\w+ )?premium\\b`),
  targetPremium: /^target( \w+)? (premium|price)\b|^(target|premium target)$/,
  commission: /^((broker|required|agency) )?(commission|brokerage)( (rate|required|requested|level))?$/,
  brokerFee: /^(broker fee|fee in lieu( of commission)?)$/,
  share: /^(your|our|insurer|required) (share|line)$|^(share|line) (offered|required|size)$/,
  asAt: /^((claim|experience|figure|loss run|claim experience) )?(as at|as of|valued( as)?( at| on)?|valuation)( date)?$/,
  units: /^((total )?(no|number) of|total) (vehicle|location|premise|unit|site)$|^fleet size$/,
  indemnityMonths: /\bindemnity period\b/,
  aggregateLimit: /^(annual )?aggregate limit\b|^limit in the aggregate$/,
  retention: /\b(aggregate (excess|deductible)|self insured retention|sir)\b/,
  excess: /\b(excess|excesse|deductible|xs)\b/,
  limit: /\b(limit|sublimit|loi)\b/,
};
export type Fact = keyof typeof LABELS;

const LONGEST_LABEL = 60;

export function factLabelled(label: string): Fact | undefined {
  if (label.length > LONGEST_LABEL) return undefined;
  const phrase = phraseOf(label.replace(/\(.*\)/, ''));
  return (Object.keys(LABELS) as Fact[]).find((fact) => LABELS[fact].test(phrase));
}

export const isOfThePast = (label: string): boolean => new RegExp(`\\b${PAST}\\b`).test(phraseOf(label));
