/** A file need not write `EXPORT name :=` to have a value. It may end in RETURN, or in the value alone. */
import { isSetting, type Definition, type Name, type Statement } from '../../syntax/tree.js';

type Result = Extract<Statement, { kind: 'action' | 'return' }>;

/** The definition that a file's result amounts to. */
export function exportOf(name: string, result: Result): Definition {
  const { span, value } = result;
  return {
    kind: 'definition',
    visibility: 'export',
    isVirtual: false,
    isVolatile: false,
    type: null,
    name: nameAt(name, result),
    parameters: null,
    value,
    services: result.kind === 'action' ? result.services : [],
    span,
  };
}

/** The statements of an imported file, with its result as a definition if it exports nothing. */
export function* withResultExported(statements: Iterable<Statement>, name: string): Generator<Statement> {
  let exports = false;
  // An action defines nothing, so it can wait until it is known whether anything follows.
  let held: Result | undefined;
  for (const statement of statements) {
    if (held) yield held;
    held = undefined;
    exports ||= statement.kind === 'definition' && statement.visibility !== 'local';
    const isResult = statement.kind === 'return' || (statement.kind === 'action' && !isSetting(statement));
    if (isResult && !exports) held = statement;
    else yield statement;
  }
  if (held) yield exportOf(name, held);
}

function nameAt(text: string, { span }: Statement): Name {
  return { kind: 'name', text, key: text.toUpperCase(), span };
}
