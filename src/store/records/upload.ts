import { Type, type Static } from '@sinclair/typebox';
import { Strict } from '../../core/schema/types.js';
import { Instant } from './fields.js';

export const StoredFile = Strict({ name: Type.String(), size: Type.Integer({ description: 'In bytes.' }) });
export type StoredFile = Static<typeof StoredFile>;

export const Upload = Strict(
  { id: Type.String(), files: Type.Array(StoredFile), createdBy: Type.String(), createdAt: Instant() },
  { description: 'A folder of files. A request names one of them as "UPLOAD-ID/NAME".' },
);
export type Upload = Static<typeof Upload>;

/** What a person calls the file "UPLOAD-ID/NAME". */
export const fileName = (reference: string): string => reference.slice(reference.indexOf('/') + 1);
