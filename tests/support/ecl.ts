import { ALL, displayText, isScalar, positionOf, recordOf, Session, textOf } from '../../interpreter/index.js';

/** A value in plain JavaScript: rows are objects, and a number is a string where a double would lose digits. */
export function plain(value, type) {
  if (typeof value === 'boolean' || typeof value === 'number') return value;
  if (isScalar(type)) return displayText(value, type);
  if (type.kind === 'set') return value === ALL ? 'ALL' : value.map((item) => plain(item, type.element));
  if (type.kind === 'record') {
    return Object.fromEntries(
      type.fields.map((field, index) => [field.name.toLowerCase(), plain(value[index], field.type)]),
    );
  }
  return (value.rows ?? value).map((row) => plain(row, recordOf(type)));
}

export function plainResult({ kind, rows, record }) {
  return kind === 'value' ? plain(rows[0][0], record.fields[0].type) : rows.map((row) => plain(row, record));
}

/** The results of a cell that must complete with no error. */
export function run(code, session = new Session()) {
  const { results, diagnostics } = session.execute(code);
  const error = diagnostics.find(({ severity }) => severity === 'error');
  if (error) throw new Error(`${error.message} (line ${positionOf(error.span).line}, at ${textOf(error.span)})`);
  return results.map(plainResult);
}

/** The one result of a cell. */
export function value(code, session = new Session()) {
  const results = run(code, session);
  expect(results).toHaveLength(1);
  return results[0];
}

/** The rows of a cell's one result, each as its values joined by blanks. */
export function lines(code, session = new Session()) {
  return value(code, session).map((row) => Object.values(row).join(' '));
}

/** The error that ends a cell, with `at`, the text that it points to, and its `line` and `column`. */
export function failure(code, session = new Session()) {
  const { status, diagnostics } = session.execute(code);
  expect(status).not.toBe('completed');
  const error = diagnostics.at(-1);
  const { line, column } = positionOf(error.span);
  return { ...error, status, line, column, at: textOf(error.span) };
}

export function warnings(code, session = new Session()) {
  const { diagnostics } = session.execute(code);
  return diagnostics.filter(({ severity }) => severity === 'warning').map(({ message }) => message);
}
