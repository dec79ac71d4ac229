import type { BookListing } from '../../server/api/books.js';
import type { BookVersion } from '../../store/records/book.js';
import { instant } from '../text/format.js';

export const versionStatus = ({ inForce }: BookListing, { version, status }: BookVersion): string =>
  version === inForce ? 'in force' : status;

export const versionChoice = ({ version, createdAt }: BookVersion) =>
  [version, `${version}, ${instant(createdAt)}`] as const;
