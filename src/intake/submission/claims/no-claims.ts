// Files with no table of claims. The risk may be claim-free, or its experience may be missing.
import { addMonths, dayNumber, isoDate } from '../../../core/calendar.js';
import { counted } from '../../../core/format.js';
import { quoted } from '../../../core/label.js';
import type { Experience, ExperiencePeriod } from '../../../pricing/schema/experience.js';
import type { Context } from '../context.js';
import { choice, KEEP } from '../enquiry.js';
import { cellPlace } from '../places.js';
import { entryText, type CoverSheet, type Entry } from '../risk/cover-sheet.js';
import type { Question } from '../schema.js';
import { phraseOf } from '../words.js';
import { completePeriods, type CurrentRisk } from './missing-figures.js';

const CLAIM_FREE = 'claim free';
const NUMBER_WORDS = ['one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine', 'ten'];
const YEARS = `(?:(?:in|for|over|during) )?(?:the )?(?:(?:last|past|previous) )?([1-9]|10|${NUMBER_WORDS.join('|')}) (?:year|yr|yrs)`;
const LABEL = '(?:(?:claim|losse?|note|comment|remark)(?: (?:experience|history|record))? )?';

/** Each matches a whole statement, so that "No fault claims in 5 years" or "… except one fire" does not. */
const CLAIM_FREE_FORMS = [
  new RegExp(`^${LABEL}(?:(?:no|nil) (?:claim|losse?)|claim free) ${YEARS}$`),
  new RegExp(`^(?:claim|losse?)(?: (?:experience|history|record))? (?:none|nil) ${YEARS}$`),
  new RegExp(`^(?:claim|losse?) ${YEARS} (?:none|nil)$`),
  new RegExp(`^${LABEL}${YEARS} claim free$`),
];

function claimFreeYearsIn(entry: Entry): number | undefined {
  const phrase = phraseOf(entryText(entry));
  const years = CLAIM_FREE_FORMS.map((form) => form.exec(phrase)?.[1]).find(Boolean);
  return years === undefined ? undefined : Number(years) || NUMBER_WORDS.indexOf(years) + 1;
}

function mentionsClaims({ label, cell }: Entry): boolean {
  const text = `${label} ${cell.text}`;
  return /\b(claims?|loss(es)?)\b/i.test(text) && !/each|every|any one|per claim/i.test(text);
}

/**
 * Pricing without experience must be confirmed, since it may be in a file that is missing. With `current`, the
 * underwriter can instead accept a statement such as "No claims in 5 years", which is returned as experience.
 */
export function askAboutNoClaims(
  cover: CoverSheet,
  context: Context,
  current?: CurrentRisk,
): Experience | undefined {
  const { enquiry, vocabulary } = context;
  if (vocabulary.perils.length === 0 && !vocabulary.compiled.steps?.tariffReads.isOfThePast) return undefined;
  const mentions = cover.entries.filter((entry) => mentionsClaims(entry) || claimFreeYearsIn(entry));
  // Anything else that is said about claims may contradict the statement, or limit it to one kind.
  const statement = current && mentions.length === 1 ? mentions.find(claimFreeYearsIn) : undefined;
  const years = statement && claimFreeYearsIn(statement);
  const mention = mentions.at(0);
  const answer = enquiry.ask({
    id: 'claims:none',
    text: statement
      ? `No table of claims was found, but the files say ${quoted(entryText(statement))}. Should that be used as the claims experience?`
      : `No claims experience was found${mention ? ', though the files mention claims' : ''}. If there is some, add its file.`,
    source: mention && cellPlace(mention.cell),
    choices: [
      ...(years ? [choice(CLAIM_FREE, `Record ${counted(years, 'claim-free year')}`)] : []),
      choice(KEEP, 'Price at book rates, without claims experience'),
    ],
  });
  return answer === CLAIM_FREE
    ? claimFreeExperience(years!, cellPlace(statement!.cell), current!, context)
    : undefined;
}

/** The statement gives neither its date nor the risk's past size and excess, so those are asked for. */
function claimFreeExperience(
  years: number,
  source: string,
  current: CurrentRisk,
  context: Context,
): Experience | undefined {
  const { enquiry } = context;
  const question: Question = {
    id: 'claims:freeUntil',
    text: `Up to what date is the risk known to have had no claims? The ${counted(years, 'claim-free year')} will end on that date.`,
    source,
    input: 'date',
  };
  const asAt = enquiry.ask(question);
  if (asAt === undefined) return undefined;
  if (current.inception !== undefined && asAt >= current.inception) {
    enquiry.reopen(
      question,
      `${asAt} is not before the inception of ${current.inception}. Give the date of the broker's statement.`,
    );
    return undefined;
  }
  const yearsBack = (count: number) => addMonths(dayNumber(asAt) + 1, -12 * count);
  const periods = Array.from({ length: years }, (_, at): ExperiencePeriod => ({
    start: isoDate(yearsBack(years - at)),
    end: isoDate(yearsBack(years - at - 1) - 1),
    claimCount: 0,
    paid: 0,
    outstanding: 0,
  }));
  completePeriods(periods, current, false, context);
  enquiry.found('Claims', `None, from ${periods[0].start} to ${asAt}`, source);
  return { asAt, periods, largeClaims: [] };
}
