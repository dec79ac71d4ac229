// Gives each item its level of a factor. Where the evidence leaves no one level, it asks.
import type { CompiledFactor } from '../../../book/compile/factors.js';
import { counted } from '../../../core/format.js';
import { groupBy } from '../../../core/group-by.js';
import { listed, quoted } from '../../../core/label.js';
import { nearest } from '../../../core/nearest.js';
import type { Context } from '../context.js';
import { choice, LEAVE_OUT, YOUR_ANSWER } from '../enquiry.js';
import type { Note } from '../places.js';
import { wordKey } from '../words.js';
import type { CoverSheet } from './cover-sheet.js';
import { commentedOn, lookedUp, type Evidence } from './evidence.js';
import { fromCover, type Draft } from './item-draft.js';
import { namesOf } from './on-cover.js';

/** A factor with more levels than this is answered by typing one. */
const MOST_CHOICES = 2000;

/** Returns what was settled although the book does not know the item's description. */
export function settleLevels(
  factor: CompiledFactor,
  drafts: Draft[],
  cover: CoverSheet,
  context: Context,
): Note[] {
  const { enquiry, vocabulary } = context;
  const { name, label, definition } = factor;
  if (definition.kind !== 'categorical') return [];
  const offered = {
    choices: [
      ...definition.levels.slice(0, MOST_CHOICES).map((level) => choice(level)),
      ...(drafts.length > 1 ? [choice(LEAVE_OUT, 'Leave out of the quote')] : []),
    ],
    ...(definition.levels.length > MOST_CHOICES && { input: 'text' as const }),
  };
  const known = new Map<string, string[]>();
  const levelsFor = (word: string) =>
    known.get(word) ?? known.set(word, vocabulary.levelsFor(factor, word)).get(word)!;
  const give = (draft: Draft, level: string | undefined, how: string) => {
    if (level === LEAVE_OUT) draft.isLeftOut = true;
    else if (level !== undefined) draft.set(name, level, how);
  };
  const onCover = cover.meaning(`factor:${name}`);
  // It may give two, such as last year's and this year's, and then settles nothing.
  const said = onCover.flatMap(({ cell, others }) => [
    cell,
    ...others.filter(({ text }) => levelsFor(text).length > 0),
  ]);
  const general =
    new Set(said.map(({ text }) => levelsFor(text).join() || text)).size === 1 ? onCover[0] : undefined;
  const doubtful: { draft: Draft; evidence: Evidence[]; isConflict: boolean }[] = [];
  const onWeakEvidence: { draft: Draft; said: string }[] = [];

  for (const draft of drafts) {
    const found = lookedUp(factor, draft.cellsOf, context);
    const own = draft.cellsOf(`factor:${name}`).at(0);
    const titled = draft.titles.find((title) => levelsFor(title).length > 0);
    // The cover sheet speaks for every item only where the schedule has nothing to say.
    const stated =
      own ??
      (general && !draft.hasColumn(`factor:${name}`) && titled === undefined && found.length === 0
        ? fromCover(general)
        : undefined);
    const evidence = [...found];
    if (titled !== undefined && !own)
      evidence.unshift({ said: `Listed under ${quoted(titled)}`, levels: levelsFor(titled) });
    if (stated) {
      const word = stated.cell.text;
      const id = `word:${name}:${wordKey(word)}`;
      const said = `${stated.heading} ${quoted(word)}`;
      if (levelsFor(word).length === 0) {
        const looked = narrowed(found);
        const answer = enquiry.ask({
          id,
          text: `The book does not recognise ${said}. Which ${label.toLowerCase()} is it?`,
          source: own ? draft.source : fromCover(general!).source,
          ...offered,
          suggestion:
            vocabulary.levelMentioned(factor, word) ??
            (looked.length === 1 ? looked[0] : nearest(word, definition.levels.slice(0, MOST_CHOICES))),
        });
        if (answer === undefined || answer === LEAVE_OUT) {
          give(draft, answer, '');
          continue;
        }
        evidence.unshift({ said: `${said}, as you answered`, levels: [answer] });
      } else
        evidence.unshift({
          said: own ? said : `${said} (${fromCover(general!).source})`,
          levels: levelsFor(word),
        });
    }
    // A comment can cast doubt on a level, but is never enough to choose one.
    const settled = narrowed(evidence);
    const comments = (draft.row ? commentedOn(factor, draft.row, context) : []).filter(
      ({ levels }) => !settled.includes(levels[0]),
    );
    evidence.push(...comments);
    const levels = comments.length > 0 ? [] : settled;
    const unknown = evidence.find(({ isUnknown }) => isUnknown);
    if (levels.length === 1 && unknown && !stated && titled === undefined)
      onWeakEvidence.push({ draft, said: unknown.said });
    const informative = evidence.filter((each) => each.levels.length > 0);
    if (levels.length === 1) give(draft, levels[0], informative.map(({ said }) => said).join('; '));
    else if (evidence.length > 0 || definition.blank === undefined)
      doubtful.push({ draft, evidence, isConflict: informative.length > 1 && levels.length === 0 });
  }

  const saidOf = ({ evidence }: (typeof doubtful)[number]) => evidence.map(({ said }) => said).join(', ');
  const verdicts = ({ evidence }: (typeof doubtful)[number]) =>
    evidence.filter(({ levels }) => levels.length > 0).map(({ levels }) => levels.join(' or '));
  for (const [key, group] of groupBy(doubtful, (each) =>
    each.isConflict ? verdicts(each).join(' / ') : '',
  )) {
    const id = `factor:${name}${key && `:${key}`}`;
    const partOf = (each: (typeof group)[number]) => `${id}:${saidOf(each) || each.draft.source}`;
    const parts = [...groupBy(group, partOf)].map(([part, same]) => ({
      id: part,
      label: [saidOf(same[0]), namesOf(same.map(({ draft }) => draft))].filter(Boolean).join(': '),
    }));
    const [first] = group;
    const names = namesOf(group.map(({ draft }) => draft));
    const isSilent = group.length === drafts.length && group.every(({ evidence }) => evidence.length === 0);
    if (isSilent && enquiry.awaits(`factor:${name}`) && enquiry.answerTo(id) === undefined) continue;
    const hint = isSilent || general ? hintOnCover(factor, cover, context) : undefined;
    const finding = key
      ? `${names}: ${listed(
          first.evidence
            .filter(({ levels }) => levels.length > 0)
            .map(({ said, levels }) => `${said} means ${levels.join(' or ')}`),
          5,
          ', but ',
        )}.`
      : isSilent
        ? `The files do not ${onCover.length > 0 ? 'clearly state' : 'state'} the ${label.toLowerCase()}.${hint ? ` The cover sheet has ${hint.said}.` : ''}`
        : `The ${label.toLowerCase()} of ${counted(group.length, 'row')} cannot be determined: ${listed(
            parts.map((part) => part.label),
            3,
            '; ',
          )}.`;
    const question = {
      id,
      text: `${finding} Which ${key ? `${label.toLowerCase()} ` : ''}is it?`,
      source: isSilent ? undefined : first.draft.source,
      ...offered,
      ...(isSilent && { choices: offered.choices.filter(({ value }) => value !== LEAVE_OUT) }),
      suggestion: key ? undefined : hint?.levels[0],
      ...(parts.length > 1 && { parts: parts.slice(0, 200) }),
    };
    for (const each of group) give(each.draft, enquiry.ask(question, partOf(each)), YOUR_ANSWER);
  }
  const described = [...groupBy(onWeakEvidence, ({ said }) => said)].map(
    ([said, [{ draft }]]) => `${said} as ${draft.factors[name]}`,
  );
  const text = `The book does not recognise these descriptions, so the items are rated from their other columns: ${listed(described, 8)}`;
  return onWeakEvidence.length > 0 ? [{ text, source: onWeakEvidence[0].draft.source }] : [];
}

/** The levels that all the evidence allows. */
function narrowed(evidence: Evidence[]): string[] {
  const [first = [], ...others] = evidence.map(({ levels }) => levels).filter((levels) => levels.length > 0);
  return first.filter((level) => others.every((levels) => levels.includes(level)));
}

/** A head office's postcode, or a description of the business, need not hold for the items. So it only suggests. */
function hintOnCover(factor: CompiledFactor, cover: CoverSheet, context: Context): Evidence | undefined {
  const looked = lookedUp(factor, (meaning) => cover.meaning(meaning).map(fromCover), context).find(
    ({ levels }) => levels.length === 1,
  );
  if (looked) return looked;
  for (const { label, cell } of [...cover.meaning(`factor:${factor.name}`), ...cover.stated('business')]) {
    const level = context.vocabulary.levelMentioned(factor, cell.text);
    if (level !== undefined) return { said: `${label} ${quoted(cell.text)}`, levels: [level] };
  }
  return undefined;
}
