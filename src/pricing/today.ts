/** The calendar date in UTC, so that no price depends on the machine's time zone. */
export const today = (): string => new Date().toISOString().slice(0, 10);
