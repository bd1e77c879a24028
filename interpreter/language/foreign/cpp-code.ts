/** The two directives that ECL adds to embedded C++: `#option` and `#body`. */

export interface CppCode {
  /** What stands before `#body`, and so outside the function. */
  readonly prefix: string;
  readonly body: string;
  /** The line of the whole text on which `body` starts. */
  readonly bodyLine: number;
  /** Each `#option`, by its name in lower case. */
  readonly options: readonly { readonly name: string; readonly value: string }[];
}

/** Comments and strings are matched too, so that a directive inside one is passed over. */
const PIECES = /\/\*[^]*?\*\/|\/\/.*|'(?:\\.|[^'\\\n])+'|"(?:\\.|[^"\\\n])*"|^[ \t]*#(?:option\b(.*)|(body)\b)/gim;

/** The directives are blanked, so every line and column of the rest is where it was. */
export function splitCode(text: string): CppCode {
  const options: { name: string; value: string }[] = [];
  let bodyStart = 0;
  const plain = text.replace(PIECES, (piece, option: string | undefined, body: string | undefined, offset: number) => {
    if (option === undefined && body === undefined) return piece;
    const [, name, value = ''] = /(\w+)[\s('"]*([^'");\s]*)/.exec(option ?? '') ?? [];
    if (name) options.push({ name: name.toLowerCase(), value });
    if (body) bodyStart = offset;
    return ' '.repeat(piece.length);
  });
  const prefix = plain.slice(0, bodyStart);
  return { prefix, body: plain.slice(bodyStart), bodyLine: prefix.split('\n').length, options };
}
