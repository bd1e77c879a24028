/**
 * Fuses a chain of row-by-row operators into one loop, so that no row passes through a generator on its way and each
 * call in the loop has one target, which the JavaScript engine can inline. `COUNT(PROJECT(ds(test), transform))` is
 *
 *     for (const row of input) if (test(row)) { const made = transform(row, ++counter); if (made) count++; }
 *
 * Each stage does what its function in `operators/` does. Those serve an operator that stands alone in a child query.
 */
import type { Node } from '../../../ir/node.js';
import { inputOf, nodeOfPart, Operator, type AnyOperator, type Held, type OperatorNode } from '../../../ir/operator.js';
import * as op from '../../../ir/operators/index.js';
import { operationName } from '../../../ir/properties/title.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import type { NumericType } from '../../../language/types/type.js';
import { arithmetic } from '../../../language/values/arithmetic.js';
import { equality, isIdentityEqual } from '../../../language/values/compare.js';
import { defaultValue } from '../../../language/values/defaults.js';
import type { Row } from '../../../language/values/value.js';
import { soleAccumulatorOf } from '../operators/grouping/accumulators.js';
import type { BulkRows, Head } from '../operators/streams.js';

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

type StageMaker = (node: Node, writer: Writer) => Stage;

function stage<P>(
  operator: Operator<P>,
  make: (parts: OperatorNode<P>['parts'], writer: Writer) => Stage,
): [AnyOperator, StageMaker] {
  return [operator, (node, writer) => make((node as OperatorNode<P>).parts, writer)];
}

const STAGES = new Map([
  stage(op.filter, ({ test }, writer) => {
    const holds = writer.operand(test);
    return { each: (row, next) => `if (${holds}(${row})) { ${next(row)} }` };
  }),
  stage(op.project, ({ transform }, writer) => {
    const [make, counter] = [writer.operand(transform), writer.variable('0')];
    return { each: (row, next) => transforming(writer, `${make}(${row}, ++${counter})`, next) };
  }),
  stage(op.iterate, ({ cleared, transform }, writer) => {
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
  }),
  stage(op.normalize, ({ countOf, transform }, writer) => {
    const [count, make, counter] = [writer.operand(countOf), writer.operand(transform), writer.row()];
    return {
      each: (row, next) =>
        `for (let ${counter} = 1, last = ${count}(${row}); ${counter} <= last; ${counter}++) {
        ${transforming(writer, `${make}(${row}, ${counter})`, next)} }`,
    };
  }),
  stage(op.rollup, ({ rules }, writer) => rollupStage(rules, writer)),
]);

function rollupStage(rules: Held<op.Rollup>, writer: Writer): Stage {
  const [held, previous, make] = [
    writer.variable('undefined'),
    writer.variable('undefined'),
    writer.operand(rules.transform),
  ];
  const left = rules.comparesResult ? held : previous;
  const tests = rules.keys.map((key): Next => {
    const [value, { type }] = [writer.operand(key.value), key.value.body];
    if (isIdentityEqual(type)) return (row) => `${value}(${left}) === ${value}(${row})`;
    return (row) => `${writer.bind(equality(type))}(${value}(${left}), ${value}(${row}))`;
  });
  const condition = rules.condition && writer.operand(rules.condition);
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
  if (!op.aggregateRows.is(node)) {
    const count = writer.variable('0');
    return { take: () => `${count}++;`, result: count };
  }
  const { aggregate } = node.parts;
  if (aggregate.kind !== 'SUM' || aggregate.filter) {
    const bundle = nodeOfPart(node, 'aggregate');
    const total = writer.variable(`${writer.bind(soleAccumulatorOf)}(${writer.operand(bundle)})`);
    return { take: (row) => `${total}.add(${row}, 0);`, result: `${total}.result(0)` };
  }
  const add = writer.bind(arithmetic('+', node.type as NumericType, 'zero'));
  const [value, total, isEmpty] = [
    writer.operand(aggregate.value),
    writer.variable(writer.bind(defaultValue(node.type))),
    writer.variable('true'),
  ];
  return {
    take: (row) => `${total} = ${isEmpty} ? ${value}(${row}) : ${add}(${total}, ${value}(${row})); ${isEmpty} = false;`,
    result: total,
  };
}

const stageOf = (node: Node): StageMaker | undefined =>
  node.kind === 'operator' ? STAGES.get(node.operator) : undefined;
const isStage = (node: Node): boolean => stageOf(node) !== undefined;
const isSink = (node: Node): boolean => op.countRows.is(node) || op.aggregateRows.is(node);

/** Whether `input` would be part of the loop of `user`, if nothing else used it. */
export function fusesWith(user: Node, input: Node): boolean {
  return inputOf(user) === input && (isStage(user) || isSink(user)) && (isStage(input) || op.generateRows.is(input));
}

/** The loop that ends in `last`, if there should be one. `isInline` tells which nodes have no other use. */
export function fuse(last: Node, isInline: (node: Node) => boolean, bind: Writer['bind']): Loop | undefined {
  if (!isStage(last) && !isSink(last) && !op.generateRows.is(last)) return undefined;
  const chain = [last];
  for (let input = inputOf(last); input && chain.length < LONGEST_CHAIN; input = inputOf(input)) {
    if (!fusesWith(present(chain[0]), input) || !isInline(input)) break;
    chain.unshift(input);
  }
  if (chain.length === 1 && (last.free.length > 0 || op.countRows.is(last))) return undefined;

  const writer = new Writer(bind);
  const first = present(chain[0]);
  const source = writer.operand(op.generateRows.is(first) ? first.parts.count : inputOf(first));
  const generate = op.generateRows.is(first) ? writer.operand(first.parts.transform) : undefined;
  const stages = chain.flatMap((node) => stageOf(node)?.(node, writer) ?? []);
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
