import { trimRight } from '../../language/values/text.js';
import { wildMatch } from '../../language/values/wildcards.js';
import { currentDate } from './date/arithmetic.js';
import { formatKnownDate, textMembers } from './date/text.js';
import * as dateSql from './date/text-sql.js';
import { member, nativeModule, renamer } from './member.js';
import { folded, strMembers } from './str.js';
import { repad } from './text/characters.js';
import { upperCase } from './text/letters.js';
import { find } from './text/search.js';

const str = renamer(strMembers);
const date = renamer(textMembers);
const exactDistance = {
  help: 'How many one-character edits turn one string into another.',
  example: "('kitten', 'sitting') // 3",
};
const firstMatch = {
  help: 'The position of the first occurrence of tofind.',
  example: "('banana', 'an') // 2",
  run: (text: string, sought: string) => find(text, sought, 1),
};

export const stringLib = nativeModule('lib_stringlib.StringLib', [
  str('FilterOut', 'STRING StringFilterOut(STRING src, STRING _within)'),
  str('Filter', 'STRING StringFilter(STRING src, STRING _within)'),
  str('SubstituteIncluded', 'STRING StringSubstituteOut(STRING src, STRING _within, STRING _newchar)'),
  str('SubstituteExcluded', 'STRING StringSubstitute(STRING src, STRING _within, STRING _newchar)'),
  str('Translate', 'STRING StringTranslate(STRING src, STRING _within, STRING _mapping)'),
  str('Find', 'UNSIGNED4 StringFind(STRING src, STRING tofind, UNSIGNED4 instance)'),
  str('Find', 'UNSIGNED4 EbcdicStringFind(EBCDIC STRING src, EBCDIC STRING tofind, UNSIGNED4 instance)'),
  { ...firstMatch, signature: 'UNSIGNED4 StringUnboundedUnsafeFind(STRING src, STRING tofind)' },
  { ...firstMatch, signature: 'UNSIGNED4 EbcdicStringUnboundedUnsafeFind(EBCDIC STRING src, EBCDIC STRING tofind)' },
  str('FindCount', 'UNSIGNED4 StringFindCount(STRING src, STRING tofind)'),
  str('Extract', 'STRING StringExtract(STRING src, UNSIGNED4 instance)'),
  str('ExtractMultiple', 'STRING StringExtractMultiple(STRING src, UNSIGNED8 mask)'),
  str('ToHexPairs', 'STRING Data2String(DATA src)'),
  str('FromHexPairs', 'DATA String2Data(STRING src)'),
  str('ToLowerCase', 'STRING StringToLowerCase(STRING src)'),
  str('ToUpperCase', 'STRING StringToUpperCase(STRING src)'),
  str('ToCapitalCase', 'STRING StringToCapitalCase(STRING src)'),
  str('ToTitleCase', 'STRING StringToTitleCase(STRING src)'),
  str('CompareIgnoreCase', 'INTEGER4 StringCompareIgnoreCase(STRING src1, STRING src2)'),
  str('Reverse', 'STRING StringReverse(STRING src)'),
  str('FindReplace', 'STRING StringFindReplace(STRING src, STRING stok, STRING rtok)'),
  str('CleanSpaces', 'STRING StringCleanSpaces(STRING src)'),
  str('WildMatch', 'BOOLEAN StringWildExactMatch(STRING src, STRING _pattern, BOOLEAN _noCase)'),
  str('Contains', 'BOOLEAN StringContains(STRING src, STRING _pattern, BOOLEAN _noCase)'),
  { ...str('EditDistance', 'UNSIGNED4 EditDistance(STRING l, STRING r)'), ...exactDistance },
  { ...str('EditDistance', 'UNSIGNED4 EditDistanceV2(STRING l, STRING r)'), ...exactDistance },
  str('EditDistance', 'UNSIGNED4 EditDistanceV3(STRING l, STRING r, UNSIGNED4 radius)'),
  str('EditDistanceWithinRadius', 'BOOLEAN EditDistanceWithinRadius(STRING l, STRING r, UNSIGNED4 radius)'),
  str('EditDistanceWithinRadius', 'BOOLEAN EditDistanceWithinRadiusV2(STRING l, STRING r, UNSIGNED4 radius)'),
  str('GetNthWord', 'STRING StringGetNthWord(STRING src, UNSIGNED4 n)'),
  str('ExcludeLastWord', 'STRING StringExcludeLastWord(STRING src)'),
  str('ExcludeNthWord', 'STRING StringExcludeNthWord(STRING src, UNSIGNED4 n)'),
  str('WordCount', 'UNSIGNED4 StringWordCount(STRING src)'),
  str('CountWords', 'UNSIGNED4 CountWords(STRING src, STRING _separator, BOOLEAN allow_blanks)'),
  str('SplitWords', 'SET OF STRING SplitWords(STRING src, STRING _separator, BOOLEAN allow_blanks)'),
  str('CombineWords', 'STRING CombineWords(SET OF STRING src, STRING _separator)'),
  str('Repeat', 'STRING StringRepeat(STRING src, UNSIGNED4 n)'),
  str('CommonPrefix', 'STRING CommonPrefix(STRING s1, STRING s2, BOOLEAN nocase)'),
  str('CommonSuffix', 'STRING CommonSuffix(STRING s1, STRING s2, BOOLEAN nocase)'),
  date('FromStringToDate', 'UNSIGNED4 StringToDate(STRING src, VARSTRING format)'),
  date('FromStringToTime', 'UNSIGNED4 StringToTimeOfDay(STRING src, VARSTRING format)'),
  date('MatchDateString', 'UNSIGNED4 MatchDate(STRING src, SET OF VARSTRING formats)'),
  date('MatchTimeString', 'UNSIGNED4 MatchTimeOfDay(STRING src, SET OF VARSTRING formats)'),
  {
    ...date('DateToString', 'STRING FormatDate(UNSIGNED4 date, VARSTRING format)'),
    run: formatKnownDate,
    sql: dateSql.formatKnownDate,
  },
  member('STRING8 GetDateYYYYMMDD()', "Today's date in local time, as text.", "() > '20240101' // TRUE", () =>
    String(currentDate(true)),
  ),
  member(
    'STRING StringRepad(STRING src, UNSIGNED4 size)',
    'Removes leading blanks, then cuts or pads a string to a size.',
    "('  ab', 3) // 'ab '",
    repad,
  ),
  member(
    'STRING StringToProperCase(STRING src)',
    'Turns the first letter, and each that follows a blank, into upper case.',
    "('mary-jo smith') // 'Mary-jo Smith'",
    (text: string) => text.replace(/(?<![^ ])[a-z]/g, upperCase),
  ),
  member(
    'BOOLEAN StringWildMatch(STRING src, STRING _pattern, BOOLEAN _noCase)',
    'Whether a string fits a pattern with ? and *, ignoring the trailing blanks of both.',
    "('report.csv  ', '*.csv', FALSE) // TRUE",
    (text: string, pattern: string, ignoreCase: boolean) =>
      wildMatch(folded(trimRight(text), ignoreCase), folded(trimRight(pattern), ignoreCase)),
  ),
  member(
    'VARSTRING GetBuildInfo()',
    'The version of the interface that this module follows.',
    "() // 'STRINGLIB 1.1.15'",
    () => 'STRINGLIB 1.1.15',
  ),
]);
