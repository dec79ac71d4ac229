/** The headings of a rate table's file, besides one for each factor. */
export const RATE_COLUMNS = {
  relativity: 'relativity',
  coefficient: 'coefficient',
  fitted: 'fitted value',
  exposure: 'fitted exposure',
  refer: 'referral reason',
} as const;

/** Ends the referral reason of a relativity written as +10%. It is part of such a book's version. */
export const WRITTEN_AS_LOAD = ' is a load, not a multiplier. For +15%, write 1.15.';
