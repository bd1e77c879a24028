import type { NotebookState } from '../magics/magic.js';
import type { ServiceCall, ServiceName, SessionServiceName } from './protocol.js';
import { wellFormed, type Service } from './service.js';
import { tableDownload, tableEcl, tablePage } from './tables.js';

const SERVICES: { readonly [S in SessionServiceName]: Service<S> } = {
  tablePage,
  tableEcl,
  tableDownload,
};

export function serve({ service, question }: ServiceCall, state: NotebookState): unknown {
  if (!Object.hasOwn(SERVICES, service)) throw new Error(`This kernel has no service called ${service}.`);
  return answer(SERVICES[service as SessionServiceName], question, state);
}

function answer<S extends ServiceName>(service: Service<S>, question: unknown, state: NotebookState): unknown {
  return service.answer(wellFormed(service.question, question), state);
}
