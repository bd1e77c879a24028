import { member, nativeModule, renamer } from './member.js';
import { doubleMetaphone } from './text/double-metaphone.js';

const members = [
  member(
    'STRING Primary(STRING src)',
    'The likelier Double Metaphone code for how a name sounds.',
    "('Smith') // 'SM0'",
    (text: string) => doubleMetaphone(text)[0],
  ),
  member(
    'STRING Secondary(STRING src)',
    'The other Double Metaphone code for how a name sounds.',
    "('Smith') // 'XMT'",
    (text: string) => doubleMetaphone(text)[1],
  ),
  member(
    'STRING Double(STRING src)',
    'Both Double Metaphone codes, one after the other.',
    "('Smith') // 'SM0XMT'",
    (text: string) => doubleMetaphone(text).join(''),
  ),
];
const renamed = renamer(members);

export const metaphone = nativeModule('Std.Metaphone', members);

export const metaphoneLib = nativeModule('lib_metaphone.MetaphoneLib', [
  renamed('Primary', 'STRING DMetaphone1(STRING src)'),
  renamed('Secondary', 'STRING DMetaphone2(STRING src)'),
  renamed('Double', 'STRING DMetaphoneBoth(STRING src)'),
  { ...renamed('Primary', 'STRING20 DMetaphone1_20(STRING src)'), example: "('Smith') // (STRING20)'SM0'" },
  { ...renamed('Secondary', 'STRING20 DMetaphone2_20(STRING src)'), example: "('Smith') // (STRING20)'XMT'" },
  member(
    'STRING40 DMetaphoneBoth_40(STRING src)',
    'Up to 20 characters of each Double Metaphone code.',
    "('Smith') // (STRING40)'SM0XMT'",
    (text: string) => {
      const [primary, secondary] = doubleMetaphone(text);
      return primary.slice(0, 20).padEnd(primary.length) + secondary.slice(0, 20);
    },
  ),
]);
