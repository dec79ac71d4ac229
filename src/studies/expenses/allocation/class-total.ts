import { Type, type Static } from '@sinclair/typebox';
import { Positive, Strict, Text } from '../../../core/schema/types.js';
import { errorAt } from '../../error-at.js';
import { runLinkedStudy } from '../../linked-study.js';
import type { ReadContext } from '../expense-tables.js';
import { Names } from '../names.js';
import { money } from '../wording.js';
import type { ClassExpenses } from './result.js';
import { classAllocation } from './study.js';

export const ClassTotal = (description: string) =>
  Type.Union(
    [
      Positive(),
      Strict({
        study: Text('The path of a `class-allocation` study file, relative to this file.'),
        class: Text('The class in that study whose expenses are used.'),
      }),
    ],
    {
      description,
    },
  );

/** The class of an allocation that a total came from. */
export interface AllocatedClass extends ClassExpenses {
  study: string;
  class: string;
  currency: string | null;
}

/** A class's total is cut in two, the claims function and the rest, so that no cost is in both. */
export async function readClassTotal(
  source: Static<ReturnType<typeof ClassTotal>>,
  part: 'claims' | 'policies',
  context: ReadContext,
): Promise<{ total: number; allocation: AllocatedClass | null }> {
  if (typeof source === 'number') return { total: source, allocation: null };
  const { study } = source;
  const { result, warnings } = await runLinkedStudy(classAllocation, study, context.folder, 'total.study');
  context.warnings.push(...warnings);
  const name = new Names('class', 'classes', Object.keys(result.classes)).get(
    source.class,
    errorAt('total.class'),
  );
  const own = result.classes[name];
  const total = part === 'claims' ? own.functions.claims : own.total - own.functions.claims;
  if (total <= 0) {
    throw errorAt('total')(
      `${study} gives this class ${money(total)} for ${part === 'claims' ? 'claims' : 'functions other than claims'}. Check the \`function\` of its departments.`,
    );
  }
  return { total, allocation: { ...own, study, class: name, currency: result.currency } };
}
