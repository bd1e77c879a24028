import { nativeName, type NativeFunction } from '../../../compiler/check/scopes/native.js';
import { member, nativeModule, renamer } from '../member.js';
import { repad } from '../text/characters.js';
import { uniMembers } from './index.js';

const uni = renamer(uniMembers);
const LOCALE = 'VARSTRING localename';
const PAIR = 'UNICODE src1, UNICODE src2';
const SEARCH = 'UNICODE src, UNICODE tofind, UNSIGNED4 instance';
const REPLACE = 'UNICODE src, UNICODE stok, UNICODE rtok';
const SPLIT = 'UNICODE src, UNICODE delim, BOOLEAN allowBlankItems';

/** A function and its twins that give results of fixed lengths, which end their names. */
function withLengths(native: NativeFunction, ...lengths: number[]): NativeFunction[] {
  const twins = lengths.map((length) => ({
    ...native,
    signature: native.signature.replace(/^UNICODE \w+/, `UNICODE${length} ${nativeName(native)}${length}`),
    example: native.example.replace('// ', `// (UNICODE${length})`),
  }));
  return [native, ...twins];
}

export const unicodeLib = nativeModule('lib_unicodelib.UnicodeLib', [
  uni('FilterOut', 'UNICODE UnicodeFilterOut(UNICODE src, UNICODE _within)'),
  uni('Filter', 'UNICODE UnicodeFilter(UNICODE src, UNICODE _within)'),
  uni('SubstituteIncluded', 'UNICODE UnicodeSubstituteOut(UNICODE src, UNICODE _within, UNICODE _newchar)'),
  uni('SubstituteExcluded', 'UNICODE UnicodeSubstitute(UNICODE src, UNICODE _within, UNICODE _newchar)'),
  uni('Find', `UNSIGNED4 UnicodeFind(${SEARCH})`),
  uni('LocaleFind', `UNSIGNED4 UnicodeLocaleFind(${SEARCH}, ${LOCALE})`),
  uni('LocaleFindAtStrength', `UNSIGNED4 UnicodeLocaleFindAtStrength(${SEARCH}, ${LOCALE}, INTEGER1 strength)`),
  ...withLengths(uni('Extract', 'UNICODE UnicodeExtract(UNICODE src, UNSIGNED4 instance)'), 50),
  ...withLengths(uni('CleanSpaces', 'UNICODE UnicodeCleanSpaces(UNICODE src)'), 25, 80),
  ...[
    uni('ToLowerCase', 'UNICODE UnicodeToLowerCase(UNICODE src)'),
    uni('ToUpperCase', 'UNICODE UnicodeToUpperCase(UNICODE src)'),
    uni('ToTitleCase', 'UNICODE UnicodeToProperCase(UNICODE src)'),
    uni('LocaleToLowerCase', `UNICODE UnicodeLocaleToLowerCase(UNICODE src, ${LOCALE})`),
    uni('LocaleToUpperCase', `UNICODE UnicodeLocaleToUpperCase(UNICODE src, ${LOCALE})`),
    uni('LocaleToTitleCase', `UNICODE UnicodeLocaleToProperCase(UNICODE src, ${LOCALE})`),
    uni('FindReplace', `UNICODE UnicodeFindReplace(${REPLACE})`),
    uni('LocaleFindReplace', `UNICODE UnicodeLocaleFindReplace(${REPLACE}, ${LOCALE})`),
    uni(
      'LocaleFindAtStrengthReplace',
      `UNICODE UnicodeLocaleFindAtStrengthReplace(${REPLACE}, ${LOCALE}, INTEGER1 strength)`,
    ),
  ].flatMap((native) => withLengths(native, 80)),
  uni('CompareIgnoreCase', `INTEGER4 UnicodeCompareIgnoreCase(${PAIR})`),
  uni('CompareAtStrength', `INTEGER4 UnicodeCompareAtStrength(${PAIR}, INTEGER1 strength)`),
  uni('LocaleCompareIgnoreCase', `INTEGER4 UnicodeLocaleCompareIgnoreCase(${PAIR}, ${LOCALE})`),
  uni('LocaleCompareAtStrength', `INTEGER4 UnicodeLocaleCompareAtStrength(${PAIR}, ${LOCALE}, INTEGER1 strength)`),
  uni('Reverse', 'UNICODE UnicodeReverse(UNICODE src)'),
  uni('CleanAccents', 'UNICODE UnicodeCleanAccents(UNICODE src)'),
  uni('WildMatch', 'BOOLEAN UnicodeWildMatch(UNICODE src, UNICODE _pattern, BOOLEAN _noCase)'),
  uni('Contains', 'BOOLEAN UnicodeContains(UNICODE src, UNICODE _pattern, BOOLEAN _noCase)'),
  {
    ...uni('EditDistance', `UNSIGNED4 UnicodeLocaleEditDistance(UNICODE left, UNICODE right, ${LOCALE})`),
    example: "(U'Zoë', U'Zoe', '') // 1",
  },
  uni(
    'EditDistance',
    `UNSIGNED4 UnicodeLocaleEditDistanceV2(UNICODE left, UNICODE right, ${LOCALE}, UNSIGNED4 radius)`,
  ),
  uni(
    'EditDistanceWithinRadius',
    `BOOLEAN UnicodeLocaleEditDistanceWithinRadius(UNICODE left, UNICODE right, UNSIGNED4 radius, ${LOCALE})`,
  ),
  uni('WordCount', `UNSIGNED4 UnicodeLocaleWordCount(UNICODE text, ${LOCALE})`),
  uni('GetNthWord', `UNICODE UnicodeLocaleGetNthWord(UNICODE text, UNSIGNED4 n, ${LOCALE})`),
  uni('ExcludeNthWord', `UNICODE UnicodeLocaleExcludeNthWord(UNICODE text, UNSIGNED4 n, ${LOCALE})`),
  uni('ExcludeLastWord', `UNICODE UnicodeLocaleExcludeLastWord(UNICODE text, ${LOCALE})`),
  uni('Translate', 'UNICODE UnicodeLocaleTranslate(UNICODE text, UNICODE sear, UNICODE repl)'),
  uni('StartsWith', 'BOOLEAN UnicodeLocaleStartsWith(UNICODE src, UNICODE pref, STRING form)'),
  uni('EndsWith', 'BOOLEAN UnicodeLocaleEndsWith(UNICODE src, UNICODE suff, STRING form)'),
  uni('Version', 'STRING UnicodeVersion()'),
  uni('RemoveSuffix', 'UNICODE UnicodeLocaleRemoveSuffix(UNICODE src, UNICODE suff, STRING form)'),
  uni('Repeat', 'UNICODE UnicodeLocaleRepeat(UNICODE src, UNSIGNED4 n)'),
  uni('FindCount', 'UNSIGNED4 UnicodeLocaleFindCount(UNICODE src, UNICODE hit, STRING form)'),
  uni('CountWords', `UNSIGNED4 UnicodeLocaleCountWords(${SPLIT})`),
  uni('SplitWords', `SET OF UNICODE UnicodeLocaleSplitWords(${SPLIT})`),
  uni('CommonPrefix', 'UNICODE UnicodeCommonPrefix(UNICODE s1, UNICODE s2, BOOLEAN nocase)'),
  uni('CommonSuffix', 'UNICODE UnicodeCommonSuffix(UNICODE s1, UNICODE s2, BOOLEAN nocase)'),
  member(
    'UNICODE UnicodeRepad(UNICODE src, UNSIGNED4 size)',
    'Removes the white space at both ends, then cuts or pads a text to a size.',
    "(U' é', 3) // U'é  '",
    (text: string, size: number) => repad(text.trim(), size),
  ),
]);
