declare module '*.peggy' {
  export type Expectation =
    | { readonly type: 'literal'; readonly text: string }
    | { readonly type: 'other'; readonly description: string }
    | { readonly type: 'class' | 'any' | 'end' };

  export class SyntaxError extends Error {
    readonly expected: readonly Expectation[] | null;
    readonly location: { readonly start: { readonly offset: number } };
  }

  export function parse(text: string, options: object): unknown;
}
