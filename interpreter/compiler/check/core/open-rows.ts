// `people.age` may be written where people has no current row, since a later filter may give it one. Whether one does is
// known only when the program is whole. Nodes hold no spans, so the places of such expressions are kept here until then.
import { UNBOUND, type Node, type Variable } from '../../../ir/node.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail } from '../../../language/diagnostics/diagnostic.js';
import { textOf, type Span } from '../../../language/diagnostics/source.js';
import { recordOf } from '../../../language/types/type.js';

export class OpenRows {
  private readonly places = new WeakMap<Node, Span[]>();

  /** Remembers where an expression was written, if it needs a row that nothing has given it. */
  record(node: Node, span: Span): void {
    if (!node.free.some(({ level }) => level === UNBOUND)) return;
    const places = this.places.get(node);
    if (places) places.push(span);
    else this.places.set(node, [span]);
  }

  /** Follows the row from the action down to the expression that reads it. */
  report(row: Variable, action: Node, statement: Span): never {
    let span = statement;
    let reader = action;
    for (let node: Node | undefined = action; node && node !== row; node = operandUsing(row, node)) {
      const places = this.places.get(node) ?? [];
      // Equal expressions are one node. The one meant is inside the last, unless a definition has led elsewhere.
      span = places.find((place) => isWithin(place, span)) ?? places.at(-1) ?? span;
      reader = node;
    }
    const notes = isWithin(span, statement) ? [] : [{ message: 'This action needs it.', span: statement }];
    const field = reader.kind === 'field' ? recordOf(row.type)?.fields[reader.index]?.name : undefined;
    if (field === undefined) {
      fail('no-current-row', 'A dataset is used as one row, where it has no current row.', span, {
        hint: 'In PROJECT or JOIN, the row is LEFT or RIGHT. Elsewhere, pick one with [1].',
        number: C.noCurrentRow,
        notes,
      });
    }
    const dataset = /^([\w.$]+)\.\w+$/.exec(textOf(span))?.[1] ?? 'dataset';
    fail('no-current-row', `The field ${field} is used where its dataset has no current row.`, span, {
      hint:
        `For one row, write ${dataset}[1].${field}, or LEFT.${field} in PROJECT or JOIN.\n` +
        `For all rows, write TABLE(${dataset}, {${field}}) or, say, MAX(${dataset}, ${field}).`,
      number: C.noCurrentRow,
      notes,
    });
  }
}

function operandUsing(row: Variable, node: Node): Node | undefined {
  return node.operands.find(({ free }) => free.includes(row));
}

function isWithin(inner: Span, outer: Span): boolean {
  return inner.source === outer.source && inner.start >= outer.start && inner.end <= outer.end;
}
