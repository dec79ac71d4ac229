import type { StoredQuote } from '../../../server/api/quote-shapes.js';

export const ACTION_WORDS: Record<StoredQuote['action'], string> = {
  create: 'Created',
  edit: 'Edited',
  conditions: 'Conditions changed',
  refer: 'Referred',
  approve: 'Approved',
  'send-back': 'Sent back',
  offer: 'Offered',
  bind: 'Bound',
  decline: 'Declined',
  lapse: 'Marked as not taken up',
  change: 'Changed',
  cancel: 'Cancelled',
  reinstate: 'Reinstated',
  declare: 'Declared',
  renew: 'Renewed',
  assign: 'Assigned',
};
