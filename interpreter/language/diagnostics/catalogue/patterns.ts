import type { Subject } from './entry.js';

/** PARSE and its patterns. */
export const PATTERNS = {
  ruleInToken: [2280, 'A TOKEN holds a rule, or more than one token. Define it as a RULE.'],
  tokenInPattern: [2281, 'A PATTERN holds a token or a rule. Define it as a RULE.'],
  invalidPattern: [2282, 'The text of PATTERN(...) cannot be read. Check its brackets, and double each backslash.'],
  patternNotConstant: [2285, 'A pattern holds a value that is not a constant string.'],
  selfOutsideRule: [2287, 'SELF stands for the rule that is being defined, and there is none here.'],
  expectedRepeat: [2293, 'MIN in a pattern needs a repeat, as in MIN(letter*).'],
  ruleLayoutDiffers: [2294, 'An alternative of a RULE makes a row of another layout than the rule declares, or none.'],
  ambiguousProduction: [
    2296,
    'A rule that makes a row is repeated, or several stand in a row with no TRANSFORM to combine them.',
  ],
  braceRepeat: [1035, 'Braces after a pattern do not repeat it. Write REPEAT(pattern, least, most).'],
  matchNotInPattern: [
    4028,
    'MATCHED, MATCHTEXT or the like names a pattern that is not a part of what PARSE looks for.',
  ],
  usedRuleNotFound: [
    4034,
    'USE names a rule that is not a part of what PARSE looks for. Add USE(rule) to the options of PARSE.',
  ],
  productionNeedsTomita: [4103, 'A rule has a TRANSFORM, which needs the option PARSE.'],
} satisfies Subject;
