// A stored quote as its underwriter sees it.
import type { Priced } from '../../store/records/quote.js';
import type { Assessment, StoredQuote } from '../api/quote-shapes.js';
import type { Context } from '../context.js';
import { reasonsToRefer } from './authority.js';
import { notices, openActions, unapprovedReasons, type Situation } from './workflow.js';

export function assessment({ caller, service }: Context, priced: Priced): Assessment {
  const { quote, demands, renewal, movement } = priced;
  const reasons = reasonsToRefer(priced, caller.authority, service.today());
  return Object.assign({}, quote, {
    authority: { refers: reasons.length > 0, reasons, demands },
    renewal,
    movement,
  });
}

export function storedQuote(situation: Situation): StoredQuote {
  const { identity, state, priced } = situation.record;
  const assessed = assessment(situation, priced);
  // Spreading these large objects stood out in the profile of storing a quote.
  return Object.assign(Object.assign({}, identity, state, assessed), {
    authority: { ...assessed.authority, refers: unapprovedReasons(situation).length > 0 },
    risk: priced.risk,
    actions: openActions(situation),
    notices: notices(situation),
  });
}
