/**
 * Fuses a chain of row-by-row operators into one loop, so that no row passes through a generator on its way and each
 * call in the loop has one target, which the JavaScript engine can inline. `COUNT(PROJECT(ds(test), transform))` is
 *
 *     for (const row of input) if (test(row)) { const made = transform(row, ++counter); if (made) count++; }
 *
 * Each stage does what its routine in `runtime/operators/` does. Those serve an operator that stands alone in a child query.
 */
import { present } from '../../../language/diagnostics/diagnostic.js';
import { bundled, isCall } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import { accumulatorFactory } from '../operators/grouping/accumulators.js';
import { aggregateRows, countRows } from '../operators/grouping/aggregate.js';
import { filter } from '../operators/rows/filter.js';
import { iterate } from '../operators/rows/iterate.js';
import { normalize } from '../operators/rows/normalize.js';
import { generateRows, project } from '../operators/rows/project.js';
import { rollup } from '../operators/rows/rollup.js';
import type { Routine } from '../../../ir/routine.js';
import type { BulkRows, Head } from '../operators/streams.js';
import type { NumericType } from '../../../language/types/type.js';
import { arithmetic } from '../../../language/values/arithmetic.js';
import { equality, isIdentityEqual } from '../../../language/values/compare.js';
import { defaultValue } from '../../../language/values/defaults.js';
import type { Row } from '../../../language/values/value.js';
import { operationName } from '../../operation-names.js';

export interface Loop {
  /** A function expression that uses no variable of the code around it. */
  readonly code: string;
  /** What to call it with. */
  readonly operands: readonly Node[];
}

/** The code for what becomes of a row. */
type Next = (row: string) => string;

interface Stage {
  readonly each: (row: string, next: Next) => string;
  /** Gives out what is still held when the input ends. */
  readonly end?: (next: Next) => string;
}

/** What a loop does with its rows, and what it then returns. */
interface Sink {
  readonly take: Next;
  readonly result: string;
}

/** ROLLUP repeats the code that follows it, so a chain of any length could make code of any size. */
const LONGEST_CHAIN = 8;

class Writer {
  readonly operands: Node[] = [];
  readonly declarations: string[] = [];

  constructor(readonly bind: (value: unknown) => string) {}

  operand(node: Node | undefined): string {
    return `a${this.operands.push(present(node)) - 1}`;
  }

  variable(initial: string): string {
    const name = `x${this.declarations.length}`;
    this.declarations.push(`let ${name} = ${initial};`);
    return name;
  }

  /** A name for a row within one block. */
  row(): string {
    return `r${this.declarations.push('')}`;
  }
}

function transforming(writer: Writer, call: string, next: Next): string {
  const made = writer.row();
  return `const ${made} = ${call};\nif (${made} !== undefined) { ${next(made)} }`;
}

const STAGES = new Map<Routine, (operands: readonly Node[], writer: Writer) => Stage>([
  [
    filter,
    ([, test], writer) => {
      const holds = writer.operand(test);
      return { each: (row, next) => `if (${holds}(${row})) { ${next(row)} }` };
    },
  ],
  [
    project,
    ([, transform], writer) => {
      const [make, counter] = [writer.operand(transform), writer.variable('0')];
      return { each: (row, next) => transforming(writer, `${make}(${row}, ++${counter})`, next) };
    },
  ],
  [
    iterate,
    ([, cleared, transform], writer) => {
      const previous = writer.variable(writer.operand(cleared));
      const [make, counter] = [writer.operand(transform), writer.variable('0')];
      return {
        each: (row, next) =>
          transforming(
            writer,
            `${make}(${previous}, ${row}, ++${counter})`,
            (made) => `${previous} = ${made}; ${next(made)}`,
          ),
      };
    },
  ],
  [
    normalize,
    ([, count, transform], writer) => {
      const [countOf, make, counter] = [writer.operand(count), writer.operand(transform), writer.row()];
      return {
        each: (row, next) =>
          `for (let ${counter} = 1, last = ${countOf}(${row}); ${counter} <= last; ${counter}++) {
          ${transforming(writer, `${make}(${row}, ${counter})`, next)} }`,
      };
    },
  ],
  [rollup, ([, rules], writer) => rollupStage(present(rules), writer)],
]);

function rollupStage(rules: Node, writer: Writer): Stage {
  const given = writer.operand(rules);
  const part = (path: string): string => writer.variable(`${given}.${path}`);
  const [held, previous, make] = [writer.variable('undefined'), writer.variable('undefined'), part('transform')];
  const comparesResult = bundled(rules, 'comparesResult');
  const left = comparesResult?.kind === 'constant' && comparesResult.value === true ? held : previous;
  const tests = present(bundled(rules, 'keys')).operands.map((key, index): Next => {
    const [value, { type }] = [part(`keys[${index}].value`), present(bundled(key, 'value')?.operands[0])];
    if (isIdentityEqual(type)) return (row) => `${value}(${left}) === ${value}(${row})`;
    return (row) => `${writer.bind(equality(type))}(${value}(${left}), ${value}(${row}))`;
  });
  const condition = bundled(rules, 'condition') && part('condition');
  if (condition) tests.push((row) => `${condition}(${left}, ${row})`);
  const end = (next: Next): string => `if (${held} !== undefined) { ${next(held)} }`;
  return {
    each: (row, next) => `if (${[`${held} !== undefined`, ...tests.map((test) => test(row))].join(' && ')}) {
      ${held} = ${make}(${held}, ${row}) ?? ${held};
      } else { ${end(next)} ${held} = ${row}; }
      ${previous} = ${row};`,
    end,
  };
}

function sinkOf(node: Node, writer: Writer): Sink {
  if (isCall(node, countRows)) {
    const count = writer.variable('0');
    return { take: () => `${count}++;`, result: count };
  }
  const [parts, kind] = [writer.operand(node.operands[1]), bundled(node.operands[1], 'kind')];
  if (kind?.kind !== 'constant' || kind.value !== 'SUM' || bundled(node.operands[1], 'filter')) {
    const total = writer.variable(`${writer.bind(accumulatorFactory)}(${parts})()`);
    return { take: (row) => `${total}.add(${row});`, result: `${total}.result()` };
  }
  const add = writer.bind(arithmetic('+', node.type as NumericType, 'zero'));
  const [value, total, isEmpty] = [
    writer.variable(`${parts}.value`),
    writer.variable(writer.bind(defaultValue(node.type))),
    writer.variable('true'),
  ];
  return {
    take: (row) => `${total} = ${isEmpty} ? ${value}(${row}) : ${add}(${total}, ${value}(${row})); ${isEmpty} = false;`,
    result: total,
  };
}

const isStage = (node: Node): boolean => node.kind === 'call' && STAGES.has(node.routine);
const isSink = (node: Node): boolean => isCall(node, countRows) || isCall(node, aggregateRows);

/** Whether `input` would be part of the loop of `user`, if nothing else used it. */
export function fusesWith(user: Node, input: Node): boolean {
  return (
    user.operands[0] === input && (isStage(user) || isSink(user)) && (isStage(input) || isCall(input, generateRows))
  );
}

/** The loop that ends in `last`, if there should be one. `isInline` tells which nodes have no other use. */
export function fuse(last: Node, isInline: (node: Node) => boolean, bind: Writer['bind']): Loop | undefined {
  if (!isStage(last) && !isSink(last) && !isCall(last, generateRows)) return undefined;
  const chain = [last];
  for (let [input] = last.operands; input && chain.length < LONGEST_CHAIN; [input] = input.operands) {
    if (!fusesWith(present(chain[0]), input) || !isInline(input)) break;
    chain.unshift(input);
  }
  if (chain.length === 1 && (last.free.length > 0 || isCall(last, countRows))) return undefined;

  const writer = new Writer(bind);
  const first = present(chain[0]);
  const source = writer.operand(first.operands[0]);
  const generate = isCall(first, generateRows) ? writer.operand(first.operands[1]) : undefined;
  const stages = chain.flatMap((node) =>
    node.kind === 'call' ? (STAGES.get(node.routine)?.(node.operands, writer) ?? []) : [],
  );
  const tick = `if ((++read & 255) === 0) workunit?.progress.advance(${bind(operationName(chain.findLast(isStage) ?? first))}, read);`;
  const body = ({ take, result }: Sink): string => {
    const from =
      (index: number): Next =>
      (row) =>
        stages[index]?.each(row, from(index + 1)) ?? take(row);
    const loop = generate
      ? `while (read < ${source}) { ${tick}\n${transforming(writer, `${generate}(read)`, from(0))} }`
      : `for (const row of ${source}) { ${tick}\n${from(0)('row')} }`;
    const ends = stages.map(({ end }, index) => end?.(from(index + 1)) ?? '');
    return `{\n${[...writer.declarations, 'let read = 0;', loop, ...ends, `return ${result};`].filter(Boolean).join('\n')}\n}`;
  };
  const sink = isSink(last) ? sinkOf(last, writer) : undefined;
  const { operands } = writer;
  const parameters = operands.map((_, index) => `a${index}`).join(', ');
  if (sink) return { code: `(${parameters}) => ${body(sink)}`, operands };
  const stream = `function* (${parameters}) ${body({ take: (row) => `yield ${row};`, result: '' })}`;
  if (last.free.length > 0) return { code: stream, operands };
  const head = body({ take: (row) => `if (count++ < limit) rows.push(${row});`, result: '{ rows, count }' });
  return { code: `${bind(withHead)}(${stream}, (limit, rows, count, ${parameters}) => ${head})`, operands };
}

/** Pairs a loop that yields its rows with one that only counts those past a limit, which is all that a notebook shows. */
function withHead(
  stream: (...operands: unknown[]) => Iterator<Row>,
  head: (limit: number, rows: Row[], count: number, ...operands: unknown[]) => Head,
): (...operands: unknown[]) => BulkRows {
  return (...operands) => ({
    [Symbol.iterator]: () => stream(...operands),
    head: (limit) => head(limit, [], 0, ...operands),
  });
}
