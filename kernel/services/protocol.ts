// What a front end can ask of the kernel, beyond Jupyter's own requests. Questions and answers are JSON.
import type { EditingServices } from '../editing/protocol.js';
import type {
  DownloadPart,
  DownloadQuestion,
  EclQuestion,
  PageQuestion,
  TableAnswer,
  TablePage,
} from './table-protocol.js';

/** The target of the comm on which questions are asked. */
export const COMM_TARGET = 'ecl';

/** Those of `EditingServices` outlast an evaluator, and are answered by the kernel itself. */
export interface Services extends EditingServices {
  /** The version of the kernel, which may be of another installation than the front end. */
  version: { question: null; answer: string };
  tablePage: { question: PageQuestion; answer: TableAnswer<TablePage> };
  tableEcl: { question: EclQuestion; answer: TableAnswer<string> };
  tableDownload: { question: DownloadQuestion; answer: TableAnswer<DownloadPart> };
}

export type ServiceName = keyof Services;

/** The services that are answered beside the session. */
export type SessionServiceName = Exclude<ServiceName, keyof EditingServices>;

/**
 * The services that need only the definitions, and so are answered while a cell runs. The others need what cells have
 * computed, and wait their turn.
 */
export const NEED_ONLY_DEFINITIONS: ReadonlySet<string> = new Set<ServiceName>(['version']);

/** A question as it arrives, before its service has checked its form. */
export interface ServiceCall {
  readonly service: string;
  readonly question: unknown;
}

/** Puts a question to the kernel, wherever that runs. It rejects if there is no answer. */
export type AskKernel = <S extends ServiceName>(
  service: S,
  question: Services[S]['question'],
) => Promise<Services[S]['answer']>;
