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
  tablePage: { question: PageQuestion; answer: TableAnswer<TablePage> };
  tableEcl: { question: EclQuestion; answer: TableAnswer<string> };
  tableDownload: { question: DownloadQuestion; answer: TableAnswer<DownloadPart> };
}

export type ServiceName = keyof Services;

/** The services that are answered beside the session, and so wait for a running cell to end. */
export type SessionServiceName = Exclude<ServiceName, keyof EditingServices>;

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
