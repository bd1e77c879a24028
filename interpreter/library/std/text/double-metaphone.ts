/**
 * Lawrence Philips's Double Metaphone (C/C++ Users Journal, June 2000), with no limit on the length of a code.
 *
 * At each place in a word, the first rule for the letter there that matches adds its sounds to the two codes and uses
 * up what it matched. A letter that no rule matches is silent. In a code, 0 is "th" and X is "sh".
 */
import { upperCase } from './letters.js';

/** The second sound is the same as the first unless given. A rule with an origin applies only to such words. */
type Rule = readonly [spelling: RegExp, primary: string, secondary?: string, origin?: Origin];
type Origin = 'germanic' | 'slavic' | 'not slavic';

const VOWEL: readonly Rule[] = [[/^./y, 'A']];

const RULES: Readonly<Record<string, readonly Rule[]>> = {
  A: VOWEL,
  E: VOWEL,
  I: VOWEL,
  O: VOWEL,
  U: VOWEL,
  Y: VOWEL,
  B: [[/BB?/y, 'P']],
  Ç: [[/Ç/y, 'S']],
  C: [
    [/(?<=[^AEIOUY]A)CH(?![IE])|(?<=[BM]A)CH(?=ER)|CH(?=IA)/y, 'K'],
    [/^CA(?=ESAR)/y, 'S'],
    [/(?<!^)CH(?=AE)/y, 'K', 'X'],
    [/CH/y, 'K', 'K', 'germanic'],
    [/^CH(?=ARAC|ARIS|OR(?!E)|YM|EM)|(?<=OR)CH(?=ES|ID)|(?<=AR)CH(?=IT)/y, 'K'],
    [/CH(?=[TS])|(?<=^|[AOUE])CH(?=[LRNMBHFVW ]|$)|(?<=^M|^MC.*)CH/sy, 'K'],
    [/^CH|CCI(?=A)/y, 'X'],
    [/CH/y, 'X', 'K'],
    [/(?<!WI)CZ|CI(?=[OEA])/y, 'S', 'X'],
    [/(?<=^A)CC(?:[IE]|H(?!U))|(?<=U)CCE(?=[ES])/y, 'KS'],
    [/(?<!^M)CC(?:[IE]|H(?!U))/y, 'X'],
    [/C[IEY]/y, 'S'],
    [/C(?:[KGQ]| [CQG]|C(?![EI]))?/y, 'K'],
  ],
  D: [
    [/DG[IEY]/y, 'J'],
    [/DG/y, 'TK'],
    [/D[TD]?/y, 'T'],
  ],
  F: [[/FF?/y, 'F']],
  G: [
    [/^G(?=N)/y, ''],
    [/^GH(?=I)/y, 'J'],
    [/(?<![AEIOUY])GH/y, 'K'],
    [/(?<=[BHD]..?|[BH]...|I)GH/sy, ''],
    [/(?<=[CGLRT].U)GH/sy, 'F'],
    [/GH/y, 'K'],
    [/GN/y, 'KN', 'KN', 'slavic'],
    [/(?<=^[AEIOUY])GN/y, 'KN', 'N'],
    [/GN(?=EY)/y, 'KN'],
    [/GN/y, 'N', 'KN'],
    [/GL(?=I)/y, 'KL', 'L', 'not slavic'],
    [/^G(?:Y|E(?=[SPBLYIR])|I(?=[BLNE]))/y, 'K', 'J'],
    [/(?<![EI]|^[DRM]AN(?=GER).*)(?:GE(?=R)|(?<![RO])GY)/sy, 'K', 'J'],
    [/G[EIY]|(?<=[AO])GG(?=I)/y, 'K', 'K', 'germanic'],
    [/GE(?=T)/y, 'K'],
    [/GI(?=ER(?: |$))/y, 'J'],
    [/G[EIY]|(?<=[AO])GG(?=I)/y, 'J', 'K'],
    [/GG?/y, 'K'],
  ],
  H: [[/(?<=^|[AEIOUY])H[AEIOUY]/y, 'H']],
  J: [
    [/(?<=^SAN .*)J|^J(?=OSE(?: |$))/sy, 'H'],
    [/J(?=OSE)/y, 'J', 'H'],
    [/^JJ?/y, 'J', 'A'],
    [/(?<=[AEIOUY])J(?=[AO])/y, 'J', 'H', 'not slavic'],
    [/J$/y, 'J', ''],
    [/(?<![SKL])J(?![LTKSNMBZ])J?/y, 'J'],
    [/JJ/y, ''],
  ],
  K: [
    [/^K(?=N)/y, ''],
    [/KK?/y, 'K'],
  ],
  L: [
    [/(?<=I)LL(?=[OA]$)|(?<=A)LL(?=E$|E.*[AO]S?$)/sy, 'L', ''],
    [/LL?/y, 'L'],
  ],
  M: [[/(?<=U)MB(?=$|ER)|MM?/y, 'M']],
  N: [[/NN?/y, 'N']],
  Ñ: [[/Ñ/y, 'N']],
  P: [
    [/^P(?=[NS])/y, ''],
    [/PH/y, 'F'],
    [/P[PB]?/y, 'P'],
  ],
  Q: [[/QQ?/y, 'K']],
  R: [
    [/(?<=(?<!M[EA])IE)R$/y, '', 'R', 'not slavic'],
    [/RR?/y, 'R'],
  ],
  S: [
    [/(?<=[IY])S(?=L)/y, ''],
    [/^S(?=UGAR)/y, 'X', 'S'],
    [/SH(?=EIM|OEK|OL[MZ])|SC[IEY]/y, 'S'],
    [/SI[OA]/y, 'S', 'S', 'slavic'],
    [/SI[OA]|SZ|^S(?=[MNLW])/y, 'S', 'X'],
    [/SCH(?=E[RN])/y, 'X', 'SK'],
    [/SCH(?=OO|UY|E[DM])/y, 'SK'],
    [/^SCH(?![AEIOUYW])/y, 'X', 'S'],
    [/SC?H/y, 'X'],
    [/SC.?/sy, 'SK'],
    [/(?<=[AO]I)S$/y, '', 'S'],
    [/SS?/y, 'S'],
  ],
  T: [
    [/TIO(?=N)|TIA|TCH/y, 'X'],
    [/TH|TT(?=H)/y, 'T', 'T', 'germanic'],
    [/TH(?=[OA]M)/y, 'T'],
    [/TH|TT(?=H)/y, '0', 'T'],
    [/T[TD]?/y, 'T'],
  ],
  V: [[/VV?/y, 'F']],
  W: [
    [/^W(?=R)/y, ''],
    [/WR/y, 'R'],
    [/^WI[CT]Z/y, 'ATS', 'FFX'],
    [/^W(?=[AEIOUY])/y, 'A', 'F'],
    [/^W(?=H)/y, 'A'],
    [/(?<=[AEIOUY])W$|(?<=[EO])W(?=SK[IY])|(?<=^SCH.*)W/sy, '', 'F'],
    [/WI[CT]Z/y, 'TS', 'FX'],
  ],
  X: [
    [/^X/y, 'S'],
    [/(?<=[AO]U)X$/y, ''],
    [/X[CX]?/y, 'KS'],
  ],
  Z: [
    [/ZH/y, 'J'],
    [/ZZ(?=[OIA])/y, 'S', 'TS'],
    [/(?<=[^T])ZZ?/y, 'S', 'TS', 'slavic'],
    [/ZZ?/y, 'S'],
  ],
};

export function doubleMetaphone(text: string): [primary: string, secondary: string] {
  // On the platform, the code of something that starts with a number is that number.
  const number = /^\d+/.exec(text)?.[0];
  if (number) return [number, number];

  const word = upperCase(text);
  const isSlavic = /W|K|CZ/.test(word);
  const origins = { germanic: /^(V[AO]N |SCH)/.test(word), slavic: isSlavic, 'not slavic': !isSlavic };
  const codes: [string, string] = ['', ''];
  for (let at = 0; at < word.length;) {
    const rule = RULES[word.charAt(at)]?.find(([spelling, , , origin]) => {
      spelling.lastIndex = at;
      return (!origin || origins[origin]) && spelling.test(word);
    });
    const [spelling, primary = '', secondary = primary] = rule ?? [];
    codes[0] += primary;
    codes[1] += secondary;
    at = spelling?.lastIndex ?? at + 1;
  }
  return codes;
}
