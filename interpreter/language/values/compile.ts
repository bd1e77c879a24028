/** The one place where text becomes a function. */
export function compile(parameters: readonly string[], body: string): (...operands: never) => unknown {
  // oxlint-disable-next-line typescript/no-implied-eval
  return new Function(...parameters, `'use strict';\n${body}`) as (...operands: never) => unknown;
}
