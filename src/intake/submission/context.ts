import type { Enquiry } from './enquiry.js';
import type { Values } from './values.js';
import type { Vocabulary } from './vocabulary.js';

/** What every part of a reading shares. */
export interface Context {
  enquiry: Enquiry;
  vocabulary: Vocabulary;
  values: Values;
}
