import { machineMember, member, nativeModule } from '../member.js';
import { repeat, reverse, substitute, substituteFirst, translate } from '../text/characters.js';
import { LONGEST_COMPARED } from '../text/edit-distance.js';
import { findCount, findReplace } from '../text/search.js';
import { extract, splitWords } from '../text/words.js';
import { compareAtStrength, findAtStrength, replaceAtStrength } from './collating.js';
import { inForm, removeAccents, toLower, toTitle, toUpper } from './letters.js';
import { excludeLastWord, excludeNthWord, unicodeEditDistance, wordsOf } from './segments.js';
import source from './uni.ecl';
import { commonEnd, containsEach, endsWith, fitsPattern, removeSuffix, startsWith } from './wildcards.js';
import * as sql from './sql.js';
import * as textSql from '../text/sql.js';

const LOCALE = "VARSTRING localename = ''";

/** An accent at the start of one copy may join the end of the last. Blanks then keep the length the same. */
function repeatComposed(text: string, times: number): string {
  // The platform reads a count above 2^31 as negative, and gives nothing for it.
  const repeated = repeat(text, Math.max(0, times | 0));
  return repeated.normalize().slice(0, repeated.length).padEnd(repeated.length);
}

const comparing = [
  member(
    'INTEGER4 CompareIgnoreCase(UNICODE src1, UNICODE src2)',
    'Gives -1, 0 or 1 for the order of two texts, ignoring case.',
    "(U'émile', U'ÉMILE') // 0",
    (left: string, right: string) => compareAtStrength(left, right, '', 2),
  ),
  member(
    'INTEGER4 CompareAtStrength(UNICODE src1, UNICODE src2, INTEGER1 strength)',
    'Gives -1, 0 or 1 for the order of two texts. Strength 1 sees letters, 2 accents, 3 case and 5 every difference.',
    "(U'côte', U'COTE', 1) // 0",
    (left: string, right: string, strength: number) => compareAtStrength(left, right, '', strength),
  ),
  member(
    'INTEGER4 LocaleCompareIgnoreCase(UNICODE src1, UNICODE src2, VARSTRING locale_name)',
    "As CompareIgnoreCase, in a locale's order.",
    "(U'ä', U'Z', 'sv') // 1",
    (left: string, right: string, locale: string) => compareAtStrength(left, right, locale, 2),
  ),
  member(
    'INTEGER4 LocaleCompareAtStrength(UNICODE src1, UNICODE src2, VARSTRING locale_name, INTEGER1 strength)',
    "As CompareAtStrength, in a locale's order.",
    "(U'ä', U'A', 'de', 1) // 0",
    compareAtStrength,
  ),
  member(
    'BOOLEAN StartsWith(UNICODE src, UNICODE prefix, STRING form)',
    "Whether a text begins with another. The form is NFC, NFD, NFKC, NFKD, or '' for none.",
    "(U'ﬁne', U'fi', 'NFKC') // TRUE",
    startsWith,
    { sql: sql.startsWith },
  ),
  member(
    'BOOLEAN EndsWith(UNICODE src, UNICODE suffix, STRING form)',
    'Whether a text ends with another, ignoring trailing blanks, once both are in a normal form.',
    "(U'café ', U'fé', 'NFC') // TRUE",
    endsWith,
    { sql: sql.endsWith },
  ),
  member(
    'UNICODE CommonPrefix(UNICODE s1, UNICODE s2, BOOLEAN nocase = FALSE)',
    'The longest beginning of s1 that s2 also begins with.',
    "(U'Émile', U'émoi', TRUE) // U'Ém'",
    (left: string, right: string, ignoreCase: boolean) => commonEnd('prefix', left, right, ignoreCase),
  ),
  member(
    'UNICODE CommonSuffix(UNICODE s1, UNICODE s2, BOOLEAN nocase = FALSE)',
    'The longest ending of s1 that s2 also ends with.',
    "(U'été', U'pâté', FALSE) // U'té'",
    (left: string, right: string, ignoreCase: boolean) => commonEnd('suffix', left, right, ignoreCase),
  ),
  member(
    `UNSIGNED4 EditDistance(UNICODE _left, UNICODE _right, ${LOCALE}, UNSIGNED4 radius = 0)`,
    'How many one-character edits turn one text into another. With a locale, a letter and its accents are one character.',
    "(U'Zoë', U'Zoe', '', 0) // 1",
    (left: string, right: string, locale: string, radius = 0) =>
      unicodeEditDistance(left, right, locale, radius || LONGEST_COMPARED - 1),
    { sql: textSql.exactDistance },
  ),
  member(
    `BOOLEAN EditDistanceWithinRadius(UNICODE _left, UNICODE _right, UNSIGNED4 radius, ${LOCALE})`,
    'Whether at most radius one-character edits turn one text into another.',
    "(U'Zoë', U'Zoe', 1, '') // TRUE",
    (left: string, right: string, radius: number, locale: string) =>
      unicodeEditDistance(left, right, locale, radius) <= radius,
    { sql: sql.isWithinRadius },
  ),
];

const searching = [
  member(
    'UNSIGNED4 Find(UNICODE src, UNICODE sought, UNSIGNED4 instance)',
    'The position of the nth occurrence of sought, or 0 if there is none.',
    "(U'été', U'é', 2) // 3",
    findAtStrength,
    { sql: sql.find },
  ),
  member(
    'UNSIGNED4 LocaleFind(UNICODE src, UNICODE sought, UNSIGNED4 instance, VARSTRING locale_name)',
    "As Find, by a locale's idea of equal text.",
    "(U'été', U't', 1, 'fr') // 2",
    findAtStrength,
  ),
  member(
    'UNSIGNED4 LocaleFindAtStrength(UNICODE src, UNICODE tofind, UNSIGNED4 instance, VARSTRING locale_name, INTEGER1 strength)',
    'As LocaleFind. Strength 1 ignores accents and case, and 2 only case.',
    "(U'un CAFÉ', U'cafe', 1, 'fr', 1) // 4",
    findAtStrength,
  ),
  member(
    'UNSIGNED4 FindCount(UNICODE src, UNICODE sought, STRING form)',
    'How often sought occurs, once both are in a normal form.',
    "(U'été', U'e', 'NFD') // 2",
    (text: string, sought: string, form: string) => (sought ? findCount(inForm(text, form), inForm(sought, form)) : 0),
  ),
  member(
    'UNICODE FindReplace(UNICODE src, UNICODE sought, UNICODE replacement)',
    'Replaces every occurrence of sought.',
    "(U'Straße', U'ß', U'ss') // U'Strasse'",
    findReplace,
    { sql: textSql.findReplace },
  ),
  member(
    'UNICODE LocaleFindReplace(UNICODE src, UNICODE sought, UNICODE replacement, VARSTRING locale_name)',
    "As FindReplace, by a locale's idea of equal text.",
    "(U'été', U'é', U'e', 'fr') // U'ete'",
    replaceAtStrength,
  ),
  member(
    'UNICODE LocaleFindAtStrengthReplace(UNICODE src, UNICODE sought, UNICODE replacement, VARSTRING locale_name, INTEGER1 strength)',
    'As LocaleFindReplace. Strength 1 ignores accents and case, and 2 only case.',
    "(U'Été', U'e', U'_', 'fr', 1) // U'_t_'",
    replaceAtStrength,
  ),
  member(
    'BOOLEAN WildMatch(UNICODE src, UNICODE _pattern, BOOLEAN _noCase)',
    'Whether a text fits a pattern with ? and *, ignoring the trailing blanks of both.',
    "(U'Émile', U'é*e', TRUE) // TRUE",
    fitsPattern,
  ),
  member(
    'BOOLEAN Contains(UNICODE src, UNICODE _pattern, BOOLEAN _noCase)',
    'Whether each character of the pattern occurs somewhere in src. To look for a substring, use Find.',
    "(U'thé', U'ÉT', TRUE) // TRUE",
    containsEach,
  ),
];

const changing = [
  member(
    'UNICODE Filter(UNICODE src, UNICODE filter)',
    'Keeps only the characters that are in filter.',
    "(U'12 €', U'€$') // U'€'",
    (text: string, listed: string) => substitute(text, listed, false, ''),
    { sql: textSql.filter },
  ),
  member(
    'UNICODE FilterOut(UNICODE src, UNICODE filter)',
    'Removes the characters that are in filter.',
    "(U'¿Qué?', U'¿?') // U'Qué'",
    (text: string, listed: string) => substitute(text, listed, true, ''),
    { sql: textSql.filterOut },
  ),
  member(
    'UNICODE SubstituteIncluded(UNICODE src, UNICODE filter, UNICODE replace_char)',
    'Replaces each character that is in filter.',
    "(U'été', U'é', U'_') // U'_t_'",
    (text: string, listed: string, replacement: string) => substituteFirst(text, listed, true, replacement),
    { sql: textSql.substitute(true) },
  ),
  member(
    'UNICODE SubstituteExcluded(UNICODE src, UNICODE filter, UNICODE replace_char)',
    'Replaces each character that is not in filter.',
    "(U'été', U'é', U'_') // U'é_é'",
    (text: string, listed: string, replacement: string) => substituteFirst(text, listed, false, replacement),
    { sql: textSql.substitute(false) },
  ),
  member(
    'UNICODE Translate(UNICODE text, UNICODE search, UNICODE replacement)',
    'Replaces each character of search with the one at the same place in replacement.',
    "(U'αβ', U'αβγ', U'abc') // U'ab'",
    translate,
    { sql: textSql.translate },
  ),
  member('UNICODE ToLowerCase(UNICODE src)', 'A text in lower case.', "(U'ÉTÉ') // U'été'", toLower, {
    sql: sql.lower,
  }),
  member('UNICODE ToUpperCase(UNICODE src)', 'A text in upper case.', "(U'Straße') // U'STRASSE'", toUpper, {
    sql: sql.upper,
  }),
  member(
    'UNICODE ToTitleCase(UNICODE src)',
    'Gives each word a capital, and turns its other letters into lower case.',
    "(U'émile ZOLA') // U'Émile Zola'",
    toTitle,
  ),
  member(
    'UNICODE LocaleToLowerCase(UNICODE src, VARSTRING locale_name)',
    "A text in lower case, by a locale's rules.",
    "(U'ISI', 'tr') // U'ısı'",
    toLower,
  ),
  member(
    'UNICODE LocaleToUpperCase(UNICODE src, VARSTRING locale_name)',
    "A text in upper case, by a locale's rules.",
    "(U'izmir', 'tr') // U'İZMİR'",
    toUpper,
  ),
  member(
    'UNICODE LocaleToTitleCase(UNICODE src, VARSTRING locale_name)',
    "A text in title case, by a locale's rules.",
    "(U'ijssel', 'nl') // U'IJssel'",
    toTitle,
  ),
  member('UNICODE Reverse(UNICODE src)', 'The code points from last to first.', "(U'αβγ') // U'γβα'", reverse, {
    sql: textSql.reverse,
  }),
  member(
    'UNICODE Repeat(UNICODE text, UNSIGNED4 n)',
    'Joins n copies of a text.',
    "(U'é', 3) // U'ééé'",
    repeatComposed,
  ),
  member(
    'UNICODE CleanAccents(UNICODE src)',
    'Removes accents and other marks from letters.',
    "(U'crème brûlée') // U'creme brulee'",
    removeAccents,
    { sql: sql.cleanAccents },
  ),
  member(
    'UNICODE CleanSpaces(UNICODE src)',
    'Turns each run of blanks into one, and removes those at the ends.',
    "(U' à   la ') // U'à la'",
    (text: string) => splitWords(text, ' ', false).join(' '),
    { sql: textSql.cleanSpaces },
  ),
  member(
    'UNICODE RemoveSuffix(UNICODE src, UNICODE suffix, STRING form)',
    'Removes trailing blanks and then an ending, once both texts are in a normal form.',
    "(U'beauté', U'té', 'NFC') // U'beau'",
    removeSuffix,
  ),
];

const splitting = [
  member(
    'UNICODE Extract(UNICODE src, UNSIGNED4 instance)',
    'The nth item of a list that is separated by commas.',
    "(U'α,β,γ', 2) // U'β'",
    extract,
    { sql: textSql.extract },
  ),
  member(
    'UNSIGNED4 CountWords(UNICODE src, UNICODE separator, BOOLEAN allow_blank = FALSE)',
    'How many items SplitWords would give.',
    "(U'α··β', U'·', TRUE) // 3",
    (text: string, separator: string, allowBlank: boolean) => splitWords(text, separator, allowBlank).length,
    { sql: textSql.countWords },
  ),
  member(
    'SET OF UNICODE SplitWords(UNICODE src, UNICODE separator, BOOLEAN allow_blank = FALSE)',
    'Splits a text at each separator. Empty items are dropped unless allow_blank is set.',
    "(U'α··β', U'·', FALSE) // [U'α', U'β']",
    splitWords,
    { sql: textSql.splitWords },
  ),
  member(
    `UNSIGNED4 WordCount(UNICODE text, ${LOCALE})`,
    'How many words and numbers a text has. Punctuation is not counted.',
    "(U'¡Hola, señor!', '') // 2",
    (text: string, locale: string) => wordsOf(text, locale).length,
  ),
  member(
    `UNICODE GetNthWord(UNICODE text, UNSIGNED4 n, ${LOCALE})`,
    'The nth word, or an empty text if there are too few.',
    "(U'¡Hola, señor!', 2, '') // U'señor'",
    (text: string, position: number, locale: string) => wordsOf(text, locale)[position - 1]?.segment ?? '',
  ),
  member(
    `UNICODE ExcludeFirstWord(UNICODE text, ${LOCALE})`,
    'Removes all that comes before the second word.',
    "(U'¡Hola, señor!') // U'señor!'",
    (text: string, locale: string) => excludeNthWord(text, 1, locale),
  ),
  member(
    `UNICODE ExcludeLastWord(UNICODE text, ${LOCALE})`,
    'Removes the last word and all that follows it.',
    "(U'¡Hola, señor!', '') // U'¡Hola, '",
    excludeLastWord,
  ),
  member(
    `UNICODE ExcludeNthWord(UNICODE text, UNSIGNED4 n, ${LOCALE})`,
    'Removes the nth word and all up to the next one.',
    "(U'un, deux, trois', 2, '') // U'un, trois'",
    excludeNthWord,
  ),
];

export const uniMembers = [
  ...comparing,
  ...searching,
  ...changing,
  ...splitting,
  machineMember(
    'STRING Version()',
    'The version of ICU, the library that knows Unicode.',
    '()',
    ({ system }) => system.unicodeVersion,
  ),
];

export const uni = nativeModule('Std.Uni', uniMembers, { source });
