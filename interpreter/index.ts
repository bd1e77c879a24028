/// <reference types="node" preserve="true" />
export { explanationOf } from './language/diagnostics/catalogue/index.js';
export type { Diagnostic, Note } from './language/diagnostics/diagnostic.js';
export {
  positionOf,
  textOf,
  type Expansion,
  type Position,
  type Source,
  type Span,
} from './language/diagnostics/source.js';
export { hintForBundle } from './language/diagnostics/published-bundles.js';
export { didYouMean } from './language/diagnostics/suggest.js';
export type { OperatorReport } from './engines/profile.js';
export type { EngineName, Fallback } from './engines/run.js';
export { isFreeName } from './storage/local-files/infer/names.js';
export { DATE_ORDERS, LOCAL_FORMATS, type ReadHints } from './storage/local-files/options.js';
export { SAVED_EXTENSIONS } from './storage/local-files/save/save.js';
export { columnNames, rowToCsv } from './storage/formats/csv/writer.js';
export { rowToJson } from './storage/formats/markup/json-writer.js';
export { decodeSource } from './storage/formats/source-file.js';
export type { TreeNode } from './storage/formats/markup/tree.js';
export { parseTree } from './storage/formats/markup/tree-reader.js';
export { xmlEscaper } from './storage/formats/markup/xml-text.js';
export { resultToXml } from './storage/formats/markup/xml-writer.js';
export type { ProgressReport } from './engines/javascript/workunit/progress.js';
export type { Result } from './engines/javascript/workunit/result.js';
export type {
  CellOptions,
  CheckOptions,
  ExecuteOptions,
  FileListing,
  Outcome,
  SessionOptions,
  UnusedOption,
} from './session/api.js';
export type { Completion, Completions } from './session/assist/complete.js';
export type { NameKind } from './session/assist/describe.js';
export type { Help } from './session/assist/inspect.js';
export { outlineStatements, type StatementOutline } from './session/assist/statements.js';
export { vocabulary, type Vocabulary } from './session/assist/vocabulary.js';
export type { Archive } from './session/cluster/archive.js';
export { readRemoteResult, type RemoteResult } from './session/cluster/results.js';
export { RowsGone } from './engines/results/row-store.js';
export type { Page } from './engines/results/open-result.js';
export type { DownloadFormat, KeptResult, RowRange } from './session/results/reader.js';
export { flatFieldsOf } from './session/results/flat-fields.js';
export type { View } from './session/results/view.js';
export type { FlowStep } from './session/dataflow.js';
export type { MarkedDataset } from './session/empty-cells/trace.js';
export type { ExpandedCell, ExpandOptions, ExpansionStep, SymbolValue } from './session/expansion/expand.js';
export type { CodeLine, CodeToken } from './session/expansion/layout.js';
export { diagnosticOf, TOO_DEEP } from './session/failures.js';
export type { ExportedProgram } from './session/export.js';
export type { FileDetails } from './session/file-details.js';
export { loadGlossary, type Glossary } from './session/glossary/term.js';
export type { FileDeclaration } from './session/local-files.js';
export { PortableSession } from './session/session.js';
export { cacheFolder, nodeMachine, pythonOnPath, renameWithRetries, Session } from './node.js';
export type { Cryptography, Linker, Machine, System } from './machine/machine.js';
export type { Disk, Handle, Status } from './storage/disk.js';
export { EclError } from './language/values/error.js';
export type { DefinitionText, Watch } from './session/watch.js';
export { completeness, type Completeness } from './compiler/syntax/completeness.js';
export { typeName } from './language/types/names.js';
export {
  isNumeric,
  isScalar,
  isText,
  recordOf,
  UTF8,
  type Field,
  type RecordType,
  type ScalarType,
  type Type,
} from './language/types/type.js';
export type { Dictionary } from './language/values/dictionary.js';
export { displayText } from './language/values/display.js';
export { encodeUtf8 } from './language/values/text.js';
export { ALL, type Row, type Scalar, type Value } from './language/values/value.js';
