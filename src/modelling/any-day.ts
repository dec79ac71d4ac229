/** An inception date for pricing on a book with no cost date or trend, where the day makes no difference. */
export const ANY_DAY = '2000-01-01';
