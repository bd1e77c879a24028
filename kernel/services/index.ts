import * as v from 'valibot';
import manifest from '../../package.json' with { type: 'json' };
import type { NotebookState } from '../magics/magic.js';
import type { ServiceCall, ServiceName } from './protocol.js';
import type { Service } from './service.js';

const SERVICES: { readonly [S in ServiceName]: Service<S> } = {
  version: { question: v.null(), answer: () => manifest.version },
};

export function serve({ service, question }: ServiceCall, state: NotebookState): unknown {
  if (!Object.hasOwn(SERVICES, service)) throw new Error(`This kernel has no service called ${service}.`);
  return answer(SERVICES[service as ServiceName], question, state);
}

function answer<S extends ServiceName>(service: Service<S>, question: unknown, state: NotebookState): unknown {
  const parsed = v.safeParse(service.question, question);
  if (!parsed.success) throw new Error(`The question is malformed: ${v.summarize(parsed.issues)}`);
  return service.answer(parsed.output, state);
}
