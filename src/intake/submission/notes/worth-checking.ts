// Whether some text that was not read could move the price. A sentence could, unless it is of a kind known not to.
import { OFF_COVER } from '../layout/choose.js';
import { ADDITIONAL } from '../risk/terms.js';
import type { Vocabulary } from '../vocabulary.js';
import { phraseOf, wordsOf } from '../words.js';
import { unitsStatedBy } from './units.js';

export const AMOUNT =
  /\p{Sc} ?\d|\d ?(%|(k|m|million)\b)|\d,\d{3}|(?<![\w/.-])(?!(19|20)\d\d\b)[1-9]\d{3,}\b/iu;
export const BY_APPEARANCE =
  /\b(highlighted|shaded|in (red|yellow|grey|green|bold|italic)|struck|strike ?through|crossed (out|through))\b/;
const TERM =
  /\b(excess(?! of)|deductible|commission|limit of indemnity)\b.*\d|\d.*\b(excess|deductible|commission)\b/i;
const QUALIFIER =
  /\b(only|exclu\w+|except|not|without|plus|addition\w*|also|another|further|more|since|add(ed|ing)?|omit\w*|missing|increas\w+|reduc\w+|chang\w+|replac\w+|acquir\w+|on order)\b/;
const OF_THE_RISK =
  /\b(peril|cover|claim|losse?|reserve|vehicle|fleet|location|premise|site|value|figure|use|used|work)\b/;

const SMALL_PRINT =
  /\b(authori[sz]ed and regulated|registered (in|office)|fca|frn|e and oe|confidential|good faith|simulated|iso \d+|exclu\w+ (of )?vat|net of recoverie|(supplied|provided|prepared|produced|confirmed) by|page \d+ of)\b/;
/** An underwriter reads these for themselves, and no book rates them. */
const RISK_MANAGEMENT =
  /\b(camera|dashcam|cctv|tracker|tracking|telematic|immobiliser|training|licen[cs]e|survey\w*|bonus|health and safety|fors|any driver|owned or leased)\b/;
/** Figures that every presentation has, and that only a book with a heading for them rates. */
const BACKGROUND =
  /^(\w+ ){0,2}(tel|telephone|phone|mobile|fax|email|contact|ref|reference|(?<=\w )(no|number)(?! of)|postcode|zip|turnover|wage|wageroll|payroll|mileage|premium)\b/;
const LARGE_CLAIMS = /\b(claims?|loss(es)?) (of )?(over|above|exceeding|greater than|in excess of|>) ?\S+/i;
const TITLE =
  /^(\w+ ){0,8}(presentation|submission|proposal|schedule|experience|listing|run|history|summary|statement of value|as at|as of|valued|ltd|limited|plc|llp|inc|broker)\b/;
const STATES = /\b(is|are|was|were|has|have|will|be|do|doe)\b/;

/** `isRemark` where its place shows that it is no title: under a table, or in a column of comments. */
export function isWorthChecking(note: string, isRemark: boolean, vocabulary: Vocabulary): boolean {
  // Small print may share a cell with something that matters.
  return note.split(/(?<=[a-z]{3}[.;]) (?=[A-Z])|\n/).some((sentence) => {
    const phrase = phraseOf(sentence);
    const words = wordsOf(sentence);
    if (unitsStatedBy(sentence) || SMALL_PRINT.test(phrase)) return false;
    if (OFF_COVER.test(phrase) || BY_APPEARANCE.test(phrase)) return true;
    if (TERM.test(sentence)) return !ADDITIONAL.test(phrase);
    const isQualified =
      QUALIFIER.test(phrase) &&
      (OF_THE_RISK.test(phrase) || words.some((word) => vocabulary.perilsFor(word)));
    if (isQualified) return true;
    if (RISK_MANAGEMENT.test(phrase) || (BACKGROUND.test(phrase) && !vocabulary.likelyMeaningOf(sentence)))
      return false;
    if (AMOUNT.test(sentence.replace(LARGE_CLAIMS, ''))) return true;
    const isTitle = (TITLE.test(phrase) || LARGE_CLAIMS.test(sentence)) && !STATES.test(phrase);
    return !isTitle && (isRemark || words.length >= 6 || (words.length >= 4 && STATES.test(phrase)));
  });
}
