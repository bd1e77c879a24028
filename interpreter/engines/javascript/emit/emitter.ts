import type { Node, NodeOf } from '../../../ir/node.js';
import type { Semantics } from '../../../ir/settings.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import { isScalar, isUnicode, REAL, type NumericType, type Type } from '../../../language/types/type.js';
import { arithmetic } from '../../../language/values/arithmetic.js';
import { caster } from '../../../language/values/cast.js';
import { comparator, equality } from '../../../language/values/compare.js';
import { joinNormalized } from '../../../language/values/text.js';
import { implementationOf } from '../implementations.js';
import { keepWhileCurrent } from '../operators/files/workunit-files.js';
import { packRows } from '../operators/packed-rows.js';
import { toArray } from '../operators/streams.js';
import { Frame, holdsDataset } from './frames.js';
import { hintsFor } from './hints.js';
import { fuse } from './loops.js';

export interface EmitOptions extends Semantics {
  /** Keeps numbers out of the code too, so that graphs which differ only in their constants give the same code. */
  readonly bindsNumbers?: boolean;
}

export interface JavaScript {
  /** The body of a function of `workunit` and `bound`. */
  readonly code: string;
  /** Every string, object and function that the code uses. No text of the program's ever appears in `code`. */
  readonly bound: readonly unknown[];
}

export function emitJavaScript(root: Node, options: EmitOptions): JavaScript {
  const frame = new Frame();
  frame.use(root);
  const emitter = new Emitter(options);
  const body = emitter.functionBody(root, frame);
  const bindings = [...emitter.bound.values()].map((name, index) => `const ${name} = bound[${index}];\n`);
  return { code: [...bindings, ...emitter.loops, body].join(''), bound: [...emitter.bound.keys()] };
}

const NATIVE_COMPARISONS = { '=': '===', '<>': '!==', '<': '<', '<=': '<=', '>': '>', '>=': '>=' } as const;

class Emitter {
  readonly bound = new Map<unknown, string>();
  /** They stand apart from the code that calls them, so that each is made once even if it runs for every row. */
  readonly loops: string[] = [];
  private readonly helpers = new Map<string, string | undefined>();
  private readonly literals = new Map<Node, readonly unknown[] | undefined>();

  constructor(private readonly options: EmitOptions) {}

  /** Each shared node of the frame becomes a function that computes its value on first use, or after its files change. */
  functionBody(result: Node, frame: Frame): string {
    const shared = [...frame.placements].filter(([node, placement]) => placement.shared && !this.literal(node));
    const declarations = shared.map(([node]) => {
      const [slot, computed, packed] = [`s${node.id}`, this.compute(node, frame), frame.packedRecordOf(node)];
      const code = packed ? `${this.bind(packRows)}(${computed}, ${this.bind(packed)})` : this.keep(node, computed);
      if (node.needsWorkunit && node.type.kind !== 'action' && node.kind !== 'lambda')
        return `const n${node.id} = ${this.bind(keepWhileCurrent)}(workunit, () => ${code});\n`;
      const mayBeUndefined = node.type.kind === 'action' || node.type.kind === 'transform';
      const read = mayBeUndefined ? `(${slot} ??= [${code}])[0]` : `${slot} ??= ${code}`;
      return `let ${slot}; const n${node.id} = () => ${read};\n`;
    });
    return `${declarations.join('')}return ${this.value(result, frame)};`;
  }

  private value(node: Node, frame: Frame): string {
    const isUnplaced = node.kind === 'constant' || node.kind === 'variable' || holdsDataset(node);
    if (isUnplaced || this.literal(node)) return this.compute(node, frame);
    const placement = frame.placementOf(node);
    return placement.shared ? `n${node.id}()` : this.compute(node, placement.frame);
  }

  private compute(node: Node, frame: Frame): string {
    const literal = this.literal(node);
    if (literal) return this.bind(literal);
    if (node.kind === 'lambda') {
      const body = this.functionBody(node.body, present(frame.placementOf(node).body));
      return `((${node.parameters.map(({ id }) => `v${id}`).join(', ')}) => {\n${body}\n})`;
    }
    const loop = node.kind === 'operator' && this.loop(node, frame);
    if (loop) return loop;
    const operands = node.operands.map((operand) => this.value(operand, frame));
    const [first = '', second = ''] = operands;
    switch (node.kind) {
      case 'constant':
        return this.constant(node.value);
      case 'variable':
        return `v${node.id}`;
      case 'field':
        return `${first}[${node.index}]`;
      case 'list': {
        const isValue = node.type.kind !== 'opaque';
        const items = node.operands.map((item, index) =>
          isValue ? this.keep(item, present(operands[index])) : operands[index],
        );
        return `[${items.join(', ')}]`;
      }
      case 'bundle':
        return `(${objectOf(node.names, operands)})`;
      case 'cast':
        return this.cast(node.source.type, node.type, first);
      case 'arithmetic': {
        if (node.type === REAL && node.operator !== '/') return `(${first} ${node.operator} ${second})`;
        const make = (): unknown => arithmetic(node.operator, node.type as NumericType, this.options.divideByZero);
        return `${present(this.helper(`${node.operator} ${node.type.id}`, make))}(${first}, ${second})`;
      }
      case 'compare':
        return this.compare(node, first, second);
      case 'logic':
        return node.operator === 'NOT'
          ? `(!${first})`
          : `(${operands.join(node.operator === 'AND' ? ' && ' : ' || ')})`;
      case 'concatenate':
        return isUnicode(node.type) ? `${this.bind(joinNormalized)}(${first}, ${second})` : `(${first} + ${second})`;
      case 'choice':
        return `(${operands.reduce((code, operand, index) => `${code} ${index % 2 ? '?' : ':'} ${operand}`)})`;
      case 'call':
        return `${this.bind(node.routine.run)}(${[...(node.routine.needsWorkunit ? ['workunit'] : []), ...operands].join(', ')})`;
      case 'operator': {
        const { operator } = node;
        const hints = Object.entries(hintsFor(node)).filter(([, hint]) => hint);
        const parts = objectOf(
          [...operator.partNames, ...hints.map(([name]) => name)],
          [...operands, ...hints.map(([, hint]) => String(hint))],
        );
        return `${this.bind(implementationOf(operator))}(${parts}${operator.traits.needsWorkunit ? ', workunit' : ''})`;
      }
    }
  }

  private loop(last: Node, frame: Frame): string | undefined {
    const isInline = (node: Node): boolean => frame.placements.get(node)?.shared === false;
    const loop = fuse(last, isInline, (value) => this.bind(value));
    if (!loop) return undefined;
    const name = `loop${this.loops.length}`;
    this.loops.push(`const ${name} = ${loop.code};\n`);
    return `${name}(${loop.operands.map((operand) => this.value(operand, frame)).join(', ')})`;
  }

  /** A dataset that is stored or read again must not be a stream. */
  private keep(node: Node, code: string): string {
    const mayStream = node.type.kind === 'dataset' && node.kind !== 'field' && node.kind !== 'list';
    return mayStream ? `${this.bind(toArray)}(${code})` : code;
  }

  private cast(from: Type, to: Type, code: string): string {
    const converts = from.kind !== 'opaque' && (isScalar(to) || to.kind === 'set');
    const helper = converts ? this.helper(`cast ${from.id} ${to.id}`, () => caster(from, to)) : undefined;
    return helper ? `${helper}(${code})` : code;
  }

  private compare(node: NodeOf<'compare'>, leftCode: string, rightCode: string): string {
    const [{ operator }, { type }] = [node, node.left];
    const [left, right] = [this.keep(node.left, leftCode), this.keep(node.right, rightCode)];
    if (operator !== '<=>' && (type.kind === 'integer' || type.kind === 'real' || type.kind === 'boolean')) {
      return `(${left} ${NATIVE_COMPARISONS[operator]} ${right})`;
    }
    if (operator === '=' || operator === '<>') {
      const equal = present(this.helper(`equal ${type.id}`, () => equality(type)));
      return `(${operator === '=' ? '' : '!'}${equal}(${left}, ${right}))`;
    }
    const order = `${present(this.helper(`order ${type.id}`, () => comparator(type)))}(${left}, ${right})`;
    return operator === '<=>' ? `Math.sign(${order})` : `(${order} ${operator} 0)`;
  }

  private constant(value: unknown): string {
    if (Object.is(value, -0)) return '(-0)';
    if (typeof value === 'number') return this.options.bindsNumbers ? this.bind(value) : `(${String(value)})`;
    if (typeof value === 'bigint') return `(${String(value)}n)`;
    return typeof value === 'boolean' || value === undefined ? String(value) : this.bind(value);
  }

  /** The value of a list that holds only constants. Inline data is bound as it is, and never becomes code. */
  private literal(node: Node): readonly unknown[] | undefined {
    if (node.kind !== 'list') return undefined;
    if (node.isData && !this.literals.has(node)) this.literals.set(node, node.operands.map(valueOfData));
    if (!this.literals.has(node)) {
      const isLiteral = node.operands.every((item) => item.kind === 'constant' || this.literal(item));
      const valueOf = (item: Node): unknown => (item.kind === 'constant' ? item.value : this.literal(item));
      this.literals.set(node, isLiteral ? node.operands.map(valueOf) : undefined);
    }
    return this.literals.get(node);
  }

  /** Binds a specialised function once for all its uses. */
  private helper(key: string, make: () => unknown): string | undefined {
    if (!this.helpers.has(key)) {
      const helper = make();
      this.helpers.set(key, helper === undefined ? undefined : this.bind(helper));
    }
    return this.helpers.get(key);
  }

  private bind(value: unknown): string {
    let name = this.bound.get(value);
    if (name === undefined) this.bound.set(value, (name = `k${this.bound.size}`));
    return name;
  }
}

function valueOfData(item: Node): unknown {
  return item.kind === 'constant' ? item.value : item.operands.map(valueOfData);
}

function objectOf(names: readonly string[], values: readonly string[]): string {
  return `{ ${names.map((name, index) => `${name}: ${present(values[index])}`).join(', ')} }`;
}
