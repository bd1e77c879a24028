/** The operators that run a part of the graph again and again. */
import type { Span } from '../../language/diagnostics/source.js';
import type { Row } from '../../language/values/value.js';
import { Operator, part } from '../operator.js';
import type { Count, Rows } from './meanings.js';

export interface Loop {
  readonly count?: Count | undefined;
  /** Whether a row goes round again. One that does not is part of the result at once. */
  readonly filter?: ((row: Row, counter: number) => boolean) | undefined;
  /** Whether there is another round, given the rows that would go into it. */
  readonly condition?: ((rows: readonly Row[], counter: number) => boolean) | undefined;
  readonly body: (rows: readonly Row[], counter: number) => Rows;
  readonly span: Span;
}

export const loop = new Operator('loop', { input: part<Rows>, rounds: part<Loop> });

/** Each round is given the input, followed by the result of every round so far. */
export const graph = new Operator('graph', {
  input: part<Rows>,
  count: part<Count>,
  body: part<(results: readonly (readonly Row[])[], counter: number) => Rows>,
});
