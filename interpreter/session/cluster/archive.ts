// A cell as an ECL archive: the one XML document in which a cluster takes a query and the files that it imports.
import type { Folder } from '../../compiler/check/core/compiler.js';
import type { Symbols } from '../../compiler/expand/symbols.js';
import { tokenize } from '../../compiler/syntax/lexer.js';
import type { Source, Span } from '../../language/diagnostics/source.js';
import { decodeUtf8, encodeUtf8 } from '../../language/values/text.js';
import { xmlEscaper } from '../../storage/formats/markup/xml-text.js';
import type { Definitions } from '../definitions.js';
import { Earlier } from './earlier.js';
import { importedBy } from './modules.js';
import { piecesOf } from './pieces.js';
import { queryOf, spanAt, type Excerpt } from './query.js';

export interface Archive {
  readonly xml: string;
  /** Whether it may read a result back, with `WORKUNIT(name)`. */
  readonly readsResults: boolean;
  /** Whether several of its outputs may add to one result, with EXTEND. */
  readonly extendsResults: boolean;
  /** The place in a cell or a file that the cluster means, if it is in something that was sent. */
  locate(file: string, line: number, column: number): Span | undefined;
}

/** No file that can be imported has a hyphen in its name. */
const QUERY_FILE = 'notebook-cell.ecl';

const escapeBytes = xmlEscaper({ utf8: true });
const escape = (text: string): string => decodeUtf8(escapeBytes(encodeUtf8(text)));

/** Undefined for a cell with no code. `definitions` already holds the cell's own, and `symbols` are those before it. */
export function excerptsFor(cell: Source, definitions: Definitions, symbols: Symbols): Excerpt[] | undefined {
  const pieces = piecesOf(tokenize(cell));
  const [first] = pieces[0]?.tokens ?? [];
  if (!first) return undefined;
  const earlier = new Earlier(definitions, cell, new Set(pieces.flatMap(({ names }) => names.map(({ key }) => key))));
  return queryOf(pieces, earlier, symbols, { source: cell, start: first.start, end: first.start });
}

export function archiveOf(excerpts: readonly Excerpt[], root: Folder): Archive {
  const query = excerpts.map(({ text }) => text).join('\n');
  const sent = new Map<string, readonly Excerpt[]>([[QUERY_FILE, excerpts]]);

  const lines = ['<Archive legacyImport="0" legacyWhen="0" ignoreUnknownImport="0">'];
  lines.push(` <Query originalFilename="${QUERY_FILE}">${escape(query)}</Query>`);
  for (const { path, files } of importedBy(query, root)) {
    lines.push(` <Module ${naming(path.join('.'))}>`);
    for (const [name, source] of files) {
      const [file, excerpt] = [`${[...path, name].join('/')}.ecl`, wholeFile(source)];
      sent.set(file, [excerpt]);
      lines.push(`  <Attribute ${naming(name)} sourcePath="${file}">${escape(excerpt.text)}</Attribute>`);
    }
    lines.push(' </Module>');
  }
  lines.push('</Archive>');
  const tokens = [...sent.values()].flat().flatMap(({ text }) => tokenize({ name: '', text }));
  return {
    xml: lines.join('\n'),
    readsResults: tokens.some(({ key }, index) => key === 'WORKUNIT' && tokens[index + 1]?.key === '('),
    extendsResults: tokens.some(({ key }) => key === 'EXTEND'),
    locate: (file, line, column) => spanAt(sent.get(file) ?? [], line, column),
  };
}

function naming(name: string): string {
  return `key="${name.toLowerCase()}" name="${name}"`;
}

/** The platform drops the white space at the start of an element, and counts lines from what is left. */
function wholeFile(source: Source): Excerpt {
  const text = source.text.trimStart();
  const end = source.text.length;
  return { text, span: { source, start: end - text.length, end }, isVerbatim: true };
}
