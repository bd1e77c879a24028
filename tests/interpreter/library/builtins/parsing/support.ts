import { lines } from '../../../../support/ecl.js';

/** The rows, as lines, of looking for `p` in one text. `text` is an ECL literal. */
export function parsed(definitions, text, options = '', result = '{STRING m := MATCHTEXT}') {
  const type = /^U8'/.test(text) ? 'UTF8' : /^U'/.test(text) ? 'UNICODE' : 'STRING';
  return lines(
    `${definitions}\nPARSE(DATASET([{${text}}], {${type} s}), s, p, ${result}${options && `, ${options}`});`,
  );
}

export const WORD = "PATTERN letter := PATTERN('[a-z]'); TOKEN word := letter+;\n";
