/** The headings of a rate table's file, besides one for each factor. */
export const RATE_COLUMNS = {
  relativity: 'relativity',
  coefficient: 'coefficient',
  fitted: 'fitted value',
  exposure: 'fitted exposure',
  refer: 'referral reason',
} as const;
