/**
 * The one way in which text gets into SQL. Names never do: tables and columns are numbered.
 * What is not printable ASCII goes as hexadecimal, since DuckDB's parser stops at NUL and rewrites some Unicode spaces.
 */
export function quote(text: string): string {
  if (/^[ -~]*$/.test(text)) return `'${text.replaceAll("'", "''")}'`;
  return `decode(from_hex('${Buffer.from(text, 'utf8').toString('hex')}'))`;
}

/** The path of one file, for a function that would take some of its characters for a pattern. */
export function quotePath(path: string): string {
  return quote(path.replace(/[*?[]/g, '[$&]'));
}
