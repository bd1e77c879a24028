/// <reference types="node" preserve="true" />
export type { Diagnostic, Note } from './diagnostics/diagnostic.js';
export { positionOf, textOf, type Expansion, type Position, type Source, type Span } from './diagnostics/source.js';
export { didYouMean } from './diagnostics/suggest.js';
export type { OperatorReport } from './engine/profile.js';
export type { EngineName, Fallback } from './engine/run.js';
export { isFreeName } from './exchange/names.js';
export { DATE_ORDERS, LOCAL_FORMATS, type ReadHints } from './exchange/options.js';
export { SAVED_EXTENSIONS } from './exchange/save.js';
export { columnNames, rowToCsv } from './formats/csv-writer.js';
export { rowToJson } from './formats/json-writer.js';
export { decodeSource } from './formats/source-file.js';
export type { TreeNode } from './formats/tree.js';
export { parseTree } from './formats/tree-reader.js';
export { xmlEscaper } from './formats/xml-text.js';
export { resultToXml } from './formats/xml-writer.js';
export type { ProgressReport } from './runtime/progress.js';
export type { Result } from './runtime/result.js';
export type { CellOptions, ExecuteOptions, FileListing, Outcome, SessionOptions } from './session/api.js';
export type { Completion, Completions } from './session/assist/complete.js';
export type { NameKind } from './session/assist/describe.js';
export type { Help } from './session/assist/inspect.js';
export type { Archive } from './session/cluster/archive.js';
export { readRemoteResult, type RemoteResult } from './session/cluster/results.js';
export type { FlowStep } from './session/dataflow.js';
export type { ExpandedCell, ExpandOptions, ExpansionStep, SymbolValue } from './session/expansion/expand.js';
export type { CodeLine, CodeToken } from './session/expansion/layout.js';
export { diagnosticOf } from './session/failures.js';
export type { ExportedProgram } from './session/export.js';
export type { FileDetails } from './session/file-details.js';
export type { FileDeclaration } from './session/local-files.js';
export { Session } from './session/session.js';
export { completeness, type Completeness } from './syntax/completeness.js';
export { typeName } from './types/names.js';
export {
  isNumeric,
  isScalar,
  isText,
  recordOf,
  type Field,
  type RecordType,
  type ScalarType,
  type Type,
} from './types/type.js';
export type { Dictionary } from './values/dictionary.js';
export { displayText } from './values/display.js';
export { encodeUtf8 } from './values/text.js';
export { ALL, type Row, type Scalar, type Value } from './values/value.js';
