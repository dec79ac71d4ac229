const MIB = 2 ** 20;

export const BODY_BYTES = MIB;
/** For a body that holds a risk or a book. */
export const LARGE_BODY_BYTES = 32 * MIB;
/** What such a body may hold: values, lists and objects, entries in any one of those, and different keys. */
export const MAX_BODY_VALUES = 4_000_000;
export const MAX_BODY_GROUPS = 1_000_000;
export const MAX_BODY_ENTRIES = 500_000;
export const MAX_BODY_KEYS = 100_000;
export const MAX_UPLOAD_BYTES = 512 * MIB;
export const MAX_UPLOAD_FILES = 500;
/** Uploaded files that are read while a request waits: a schedule, a loss run, a book. */
export const READ_AT_ONCE_BYTES = 32 * MIB;

/** Heavy requests that may wait for a thread, and the items and claims that they may hold between them. */
export const PRICING_QUEUE = 100;
export const QUEUED_ROWS = 1_000_000;
export const PRICING_SECONDS = 60;

/** Requests a minute. */
export const USER_RATE = 60_000;
export const ANONYMOUS_RATE = 600;
/** Wrong passwords a minute, from one address for one name, and for any names. */
export const GUESS_RATE = 10;
export const ADDRESS_GUESS_RATE = 60;

/** How out of date the books and users may be for a price that is not stored. */
export const PRICING_LAG_MS = 100;
