/** Compares labels with their numbers as numbers, so that Q2 comes before Q10. */
export const inNaturalOrder = new Intl.Collator('en', { numeric: true }).compare;
