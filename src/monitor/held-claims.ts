// The claims that are known at a date: each as the latest listing up to then has it.
import { labelKey } from '../core/label.js';
import { sumOf } from '../core/sum-of.js';

/** A claim under one peril. Stored listings hold these, so a change to it needs a migration. */
export interface HeldClaim {
  /** The number in the policy's reference. */
  policy: number;
  /** For a renewal, the number of the first year's policy. */
  first?: number;
  claim: string;
  day: number;
  paid: number;
  outstanding: number;
  peril?: string;
  /** The key of its item's reference, and that item's levels. */
  item?: string;
  levels?: string[];
  isCatastrophe?: true;
}

export const incurredOn = ({ paid, outstanding }: Pick<HeldClaim, 'paid' | 'outstanding'>): number =>
  paid + outstanding;

export const totalOf = (claims: Pick<HeldClaim, 'paid' | 'outstanding'>[]) => ({
  claimCount: claims.length,
  incurred: Number(sumOf(claims, incurredOn).toFixed(4)),
});

export const claimKey = ({ policy, claim }: HeldClaim): string => `${policy} ${labelKey(claim)}`;

export interface ListingContent {
  claims: HeldClaim[];
  /** No two of its policies share a claim number, so a claim can be followed from one policy to another. */
  hasUniqueNumbers: boolean;
}

/** `listings` are newest first. `carried` is the number of claims that the newest does not have. */
export function latestOf(listings: ListingContent[]): { claims: HeldClaim[]; carried: number } {
  const [keys, events] = [new Set<string>(), new Set<string>()];
  // A claim may move to another policy, or with a corrected date to another year of its own.
  const signsOf = ({ claim, day, policy, first = policy }: HeldClaim) => [
    `on ${day} ${labelKey(claim)}`,
    `of ${first} ${labelKey(claim)}`,
  ];
  let claims: HeldClaim[] = [];
  for (const [at, { claims: listed, hasUniqueNumbers }] of listings.entries()) {
    const fresh =
      at === 0
        ? listed
        : listed.filter(
            (claim) =>
              !keys.has(claimKey(claim)) &&
              !(hasUniqueNumbers && signsOf(claim).some((sign) => events.has(sign))),
          );
    for (const claim of at < listings.length - 1 ? fresh : []) {
      keys.add(claimKey(claim));
      if (hasUniqueNumbers) for (const sign of signsOf(claim)) events.add(sign);
    }
    claims = claims.concat(fresh);
  }
  return { claims, carried: claims.length - (listings.at(0)?.claims.length ?? 0) };
}
