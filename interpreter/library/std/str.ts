import { bytesToHex, trimRight } from '../../language/values/text.js';
import { wildMatch } from '../../language/values/wildcards.js';
import { member, nativeModule } from './member.js';
import source from './str.ecl';
import { cleanSpaces, repeat, reverse, substitute, substituteFirst, translate } from './text/characters.js';
import { editDistance } from './text/edit-distance.js';
import { decodeBase64, encodeBase64, fromHexPairs } from './text/encodings.js';
import { capitalCase, compareIgnoringCase, lowerCase, upperCase } from './text/letters.js';
import { commonPrefixLength, commonSuffixLength, containsAll, find, findCount, findReplace } from './text/search.js';
import { excludeWord, extract, extractMultiple, splitWords, wordsOf } from './text/words.js';
import * as sql from './text/sql.js';

export function folded(text: string, ignoreCase: boolean): string {
  return ignoreCase ? upperCase(text) : text;
}

function endsWith(text: string, suffix: string): boolean {
  return trimRight(text).endsWith(trimRight(suffix));
}

const comparing = [
  member(
    'INTEGER4 CompareIgnoreCase(STRING src1, STRING src2)',
    'Gives -1, 0 or 1 for the order of two strings, ignoring case.',
    "('apple', 'BANANA') // -1",
    compareIgnoringCase,
  ),
  member(
    'BOOLEAN EqualIgnoreCase(STRING src1, STRING src2)',
    'Whether two strings differ only in case and trailing blanks.',
    "('Ada', 'ADA ') // TRUE",
    (left: string, right: string) => compareIgnoringCase(left, right) === 0,
    { sql: sql.equalIgnoringCase },
  ),
  member(
    'BOOLEAN StartsWith(STRING src, STRING prefix)',
    'Whether a string begins with another, whose trailing blanks do not count.',
    "('notebook', 'note') // TRUE",
    (text: string, prefix: string) => text.startsWith(trimRight(prefix)),
    { sql: { template: 'starts_with($1, #2)' } },
  ),
  member(
    'BOOLEAN EndsWith(STRING src, STRING suffix)',
    'Whether a string ends with another, ignoring the trailing blanks of both.',
    "('notebook  ', 'book') // TRUE",
    endsWith,
    { sql: { template: 'ends_with(#1, #2)' } },
  ),
  member(
    'STRING CommonPrefix(STRING s1, STRING s2, BOOLEAN nocase = FALSE)',
    'The longest beginning of s1 that s2 also begins with.',
    "('Daniel', 'DANNY', TRUE) // 'Dan'",
    (left: string, right: string, ignoreCase: boolean) =>
      left.slice(0, commonPrefixLength(folded(left, ignoreCase), folded(right, ignoreCase))),
  ),
  member(
    'STRING CommonSuffix(STRING s1, STRING s2, BOOLEAN nocase = FALSE)',
    'The longest ending of s1 that s2 also ends with.',
    "('walking', 'sing', FALSE) // 'ing'",
    (left: string, right: string, ignoreCase: boolean) =>
      left.slice(left.length - commonSuffixLength(folded(left, ignoreCase), folded(right, ignoreCase))),
  ),
  member(
    'UNSIGNED4 EditDistance(STRING _left, STRING _right, UNSIGNED4 radius = 0)',
    'How many one-character edits turn one string into another. Beyond a radius other than 0, it is not exact.',
    "('kitten', 'sitting', 0) // 3",
    (left: string, right: string, radius = 0) => editDistance(trimRight(left), trimRight(right), radius || Infinity),
    { sql: sql.exactDistance },
  ),
  member(
    'BOOLEAN EditDistanceWithinRadius(STRING _left, STRING _right, UNSIGNED4 radius)',
    'Whether at most radius one-character edits turn one string into another.',
    "('Smith', 'Smyth', 1) // TRUE",
    (left: string, right: string, radius: number) => editDistance(trimRight(left), trimRight(right), radius) <= radius,
    { sql: sql.isWithinRadius },
  ),
];

const searching = [
  member(
    'UNSIGNED4 Find(STRING src, STRING sought, UNSIGNED4 instance = 1)',
    'The position of the nth occurrence of sought, or 0 if there is none.',
    "('banana', 'an', 2) // 4",
    find,
    { sql: sql.find },
  ),
  member(
    'UNSIGNED4 FindCount(STRING src, STRING sought)',
    'How often sought occurs, without overlapping itself.',
    "('banana', 'a') // 3",
    findCount,
    { sql: sql.findCount },
  ),
  member(
    'STRING FindReplace(STRING src, STRING sought, STRING replacement)',
    'Replaces every occurrence of sought.',
    "('1-2-3', '-', ', ') // '1, 2, 3'",
    findReplace,
    { sql: sql.findReplace },
  ),
  member(
    'BOOLEAN WildMatch(STRING src, STRING _pattern, BOOLEAN ignore_case)',
    'Whether a whole string fits a pattern, in which ? is any character and * is any run of them.',
    "('report.CSV', 'r?p*.csv', TRUE) // TRUE",
    (text: string, pattern: string, ignoreCase: boolean) =>
      wildMatch(folded(text, ignoreCase), folded(pattern, ignoreCase)),
    { sql: sql.wildMatch },
  ),
  member(
    'BOOLEAN Contains(STRING src, STRING _pattern, BOOLEAN ignore_case)',
    'Whether src has all the characters of the pattern, as often and in any order. To look for a substring, use Find.',
    "('listen', 'silent', FALSE) // TRUE",
    (text: string, wanted: string, ignoreCase: boolean) =>
      containsAll(folded(trimRight(text), ignoreCase), folded(trimRight(wanted), ignoreCase)),
  ),
];

const changing = [
  member(
    'STRING Filter(STRING src, STRING filter)',
    'Keeps only the characters that are in filter.',
    "('(555) 010', '0123456789') // '555010'",
    (text: string, listed: string) => substitute(text, listed, false, ''),
    { sql: sql.filter },
  ),
  member(
    'STRING FilterOut(STRING src, STRING filter)',
    'Removes the characters that are in filter.',
    "('banana', 'an') // 'b'",
    (text: string, listed: string) => substitute(text, listed, true, ''),
    { sql: sql.filterOut },
  ),
  member(
    'STRING SubstituteIncluded(STRING src, STRING filter, STRING1 replace_char)',
    'Replaces each character that is in filter.',
    "('banana', 'a', '_') // 'b_n_n_'",
    (text: string, listed: string, replacement: string) => substituteFirst(text, listed, true, replacement),
    { sql: sql.substitute(true) },
  ),
  member(
    'STRING SubstituteExcluded(STRING src, STRING filter, STRING1 replace_char)',
    'Replaces each character that is not in filter.',
    "('banana', 'a', '_') // '_a_a_a'",
    (text: string, listed: string, replacement: string) => substituteFirst(text, listed, false, replacement),
    { sql: sql.substitute(false) },
  ),
  member(
    'STRING Translate(STRING src, STRING search, STRING replacement)',
    'Replaces each character of search with the one at the same place in replacement.',
    "('1,234.5', ',.', '.,') // '1.234,5'",
    translate,
    { sql: sql.translate },
  ),
  member('STRING ToLowerCase(STRING src)', 'Turns A to Z into lower case.', "('Ada') // 'ada'", lowerCase, {
    sql: sql.lower,
  }),
  member('STRING ToUpperCase(STRING src)', 'Turns a to z into upper case.', "('Ada') // 'ADA'", upperCase, {
    sql: sql.upper,
  }),
  member(
    'STRING ToCapitalCase(STRING src)',
    'Gives each word a capital, and leaves its other letters alone.',
    "('the ECL way') // 'The ECL Way'",
    capitalCase,
    { sql: sql.capitalCase },
  ),
  member(
    'STRING ToTitleCase(STRING src)',
    'Gives each word a capital, and turns its other letters into lower case.',
    "('the ECL way') // 'The Ecl Way'",
    (text: string) => capitalCase(lowerCase(text)),
    { sql: sql.titleCase },
  ),
  member('STRING Reverse(STRING src)', 'The characters from last to first.', "('stressed') // 'desserts'", reverse, {
    sql: sql.reverse,
  }),
  member('STRING Repeat(STRING text, UNSIGNED4 n)', 'Joins n copies of a string.', "('ab', 3) // 'ababab'", repeat),
  member(
    'STRING CleanSpaces(STRING src)',
    'Turns each run of blanks and tabs into one blank, and removes those at the ends.',
    "('  a   b ') // 'a b'",
    cleanSpaces,
    { sql: sql.cleanSpacesAndTabs },
  ),
  member(
    'STRING RemoveSuffix(STRING src, STRING suffix)',
    'Removes an ending, if the string has it.',
    "('people.csv', '.csv') // 'people'",
    (text: string, suffix: string) =>
      endsWith(text, suffix) ? text.slice(0, trimRight(text).length - trimRight(suffix).length) : text,
    { sql: sql.removeSuffix },
  ),
];

const splitting = [
  member(
    'STRING Extract(STRING src, UNSIGNED4 instance)',
    'The nth item of a list that is separated by commas.',
    "('red,green,blue', 2) // 'green'",
    extract,
    { sql: sql.extract },
  ),
  member(
    'STRING ExtractMultiple(STRING src, UNSIGNED8 mask)',
    'The items of a list separated by commas whose bits are set in mask. The lowest bit is the first item.',
    "('red,green,blue', 101b) // 'red,blue'",
    extractMultiple,
  ),
  member(
    'UNSIGNED4 CountWords(STRING src, STRING separator, BOOLEAN allow_blank = FALSE)',
    'How many items SplitWords would give.',
    "('a;;b', ';', TRUE) // 3",
    (text: string, separator: string, allowBlank: boolean) => splitWords(text, separator, allowBlank).length,
    { sql: sql.countWords },
  ),
  member(
    'SET OF STRING SplitWords(STRING src, STRING separator, BOOLEAN allow_blank = FALSE)',
    'Splits a string at each separator. Empty items are dropped unless allow_blank is set.',
    "('a;;b', ';', FALSE) // ['a', 'b']",
    splitWords,
    { sql: sql.splitWords },
  ),
  member(
    'STRING CombineWords(SET OF STRING words, STRING separator)',
    'Joins a set of strings, with a separator between them.',
    "(['a', 'b'], ', ') // 'a, b'",
    (words: readonly string[], separator: string) => words.join(separator),
    { sql: sql.combineWords },
  ),
  member(
    'UNSIGNED4 WordCount(STRING text)',
    'How many words there are between runs of white space.',
    "(' one  two ') // 2",
    (text: string) => wordsOf(text).length,
    { sql: sql.wordCount },
  ),
  member(
    'STRING GetNthWord(STRING text, UNSIGNED4 n)',
    'The nth word, or an empty string if there are too few.',
    "('one two three', 2) // 'two'",
    (text: string, position: number) => wordsOf(text)[position - 1] ?? '',
    { sql: sql.nthWord },
  ),
  member(
    'STRING ExcludeFirstWord(STRING text)',
    'Removes the first word and the space around it.',
    "('one two three') // 'two three'",
    (text: string) => excludeWord(text, 1),
    { sql: sql.excludeFirstWord },
  ),
  member(
    'STRING ExcludeLastWord(STRING text)',
    'Removes the last word and the space after it.',
    "('one two three') // 'one two '",
    (text: string) => excludeWord(text, 'last'),
    { sql: sql.excludeLastWord },
  ),
  member(
    'STRING ExcludeNthWord(STRING text, UNSIGNED2 n)',
    'Removes the nth word and the space after it.',
    "('one two three', 2) // 'one three'",
    excludeWord,
  ),
];

const encoding = [
  member('STRING ToHexPairs(DATA value)', 'Two hexadecimal digits for each byte.', "(D'Hi') // '4869'", bytesToHex),
  member(
    'DATA FromHexPairs(STRING hex_pairs)',
    'The bytes that pairs of hexadecimal digits stand for.',
    "('48 69') // D'Hi'",
    fromHexPairs,
  ),
  member(
    'STRING EncodeBase64(DATA value, BOOLEAN insertLF = TRUE)',
    'Bytes as Base64, in lines of 72 characters unless insertLF is FALSE.',
    "(D'Hi') // 'SGk='",
    encodeBase64,
  ),
  member(
    'DATA DecodeBase64(STRING value)',
    'The bytes that Base64 text stands for, or none if it is not valid.',
    "('SGk=') // D'Hi'",
    decodeBase64,
  ),
];

export const strMembers = [...comparing, ...searching, ...changing, ...splitting, ...encoding];

export const str = nativeModule('Std.Str', strMembers, { source });
