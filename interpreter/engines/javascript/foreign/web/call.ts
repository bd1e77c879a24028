// SOAPCALL and HTTPCALL. Several requests are under way at once, and their rows come in the order of the input.
import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Rows } from '../../../../ir/operators/meanings.js';
import type { WebCall } from '../../../../ir/operators/web-call.js';
import type { Span } from '../../../../language/diagnostics/source.js';
import { EclError } from '../../../../language/values/error.js';
import { encodeUtf8 } from '../../../../language/values/text.js';
import type { Row } from '../../../../language/values/value.js';
import type { Machine } from '../../../../machine/machine.js';
import type { Progress } from '../../workunit/progress.js';
import type { Workunit } from '../../workunit/workunit.js';
import { parseAddresses, type Address } from './address.js';
import { WebFailure } from './failure.js';
import { headersFor } from './headers.js';
import { messageWriter } from './message.js';
import { Code, type HttpFailure, type HttpRequest } from './protocol.js';
import { responseReader, type Finding } from './response.js';

interface Sent {
  readonly id: number;
  readonly address: Address;
  readonly inputs: readonly Row[];
}

const DEFAULTS = { retries: 3, timeout: 300, parallel: 2 };
const MOST_AT_ONCE = 50;

export function webRows({ input: inputs, call }: Parts<typeof op.webRows>, workunit: Workunit): Rows {
  return rowsOf(workunit, inputs, call);
}

export function webRow({ input: inputs, call, cleared }: Parts<typeof op.webRow>, workunit: Workunit): Row {
  return [...rowsOf(workunit, inputs, call)][0] ?? cleared;
}

export function webAction({ input: inputs, call }: Parts<typeof op.webAction>, workunit: Workunit): void {
  Array.from(rowsOf(workunit, inputs, call));
}

function* rowsOf({ machine, progress }: Workunit, inputs: Rows, call: WebCall): Rows {
  const caller = located(call.span, () => new Caller(machine.web(), call, progress));
  const atOnce = Math.min(call.parallel && call.parallel > 0 ? call.parallel : DEFAULTS.parallel, MOST_AT_ONCE);
  const underWay: Sent[] = [];
  try {
    for (const sent of caller.sendAll(inputs)) {
      underWay.push(sent);
      if (underWay.length >= atOnce) yield* caller.receive(underWay.shift());
    }
    while (underWay.length > 0) yield* caller.receive(underWay.shift());
  } finally {
    for (const { id } of underWay) machine.web().discard(id);
  }
}

function located<T>(span: Span, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof EclError ? new EclError(error.message, error.code, span) : error;
  }
}

class Caller {
  private readonly targets: readonly Omit<HttpRequest, 'body'>[];
  private readonly write: ((rows: readonly Row[]) => string) | undefined;
  private readonly read: ReturnType<typeof responseReader>;
  private answered = 0;

  constructor(
    private readonly web: ReturnType<Machine['web']>,
    private readonly call: WebCall,
    private readonly progress: Progress,
  ) {
    const { builtin, retries = -1, timeout = -1, timeLimit = 0 } = call;
    const accept = call.accept?.trim().toLowerCase();
    const service = call.message.service.trim();
    if (accept !== undefined && service.toUpperCase() !== 'GET') {
      throw new EclError(`With a media type, ${builtin} can only GET. To POST, give it a record to send instead.`);
    }
    const format = accept === 'application/json' ? 'json' : call.message.format;
    const common = {
      method: accept === undefined ? 'POST' : 'GET',
      proxy: parseAddresses(call.proxy ?? '')[0],
      keepsAlive: call.keepsAlive ?? false,
      retries: retries < 0 ? DEFAULTS.retries : retries,
      timeout: Math.ceil(1000 * (timeout >= 0 ? timeout : DEFAULTS.timeout)),
      deadline: timeLimit > 0 ? Date.now() + 1000 * timeLimit : undefined,
    } as const;
    this.targets = parseAddresses(call.urls).map((address) => ({
      ...common,
      address,
      headers: headersFor(address, format, { ...call, accept }),
    }));
    if (this.targets.length === 0) throw new EclError(`${builtin} specified no URLs.`);
    this.write = accept === undefined ? messageWriter({ ...call.message, service }) : undefined;
    this.read = responseReader(call.response, { format, service });
  }

  /** Sends each batch to each URL, no sooner than it is asked to. */
  *sendAll(rows: Rows): Iterable<Sent> {
    for (const { inputs, requests } of this.batchesOf(rows)) {
      const body = this.write?.(requests);
      for (const target of this.targets)
        yield { id: this.web.send({ ...target, body }), address: target.address, inputs };
    }
  }

  receive(sent: Sent | undefined): Row[] {
    if (!sent) return [];
    const { inputs } = sent;
    const findings = this.findingsOf(sent);
    if (!Array.isArray(findings)) return this.recover(findings, sent.address, inputs);
    return findings.flatMap((finding) => {
      if (finding.kind === 'row') return [finding.row];
      const refused = inputs[finding.index];
      return this.recover(finding, sent.address, refused ? [refused] : inputs);
    });
  }

  private *batchesOf(rows: Rows): Iterable<{ inputs: Row[]; requests: Row[] }> {
    let batch = { inputs: [] as Row[], requests: [] as Row[] };
    for (const input of rows) {
      const request = this.call.request(input);
      if (!request) continue;
      batch.inputs.push(input);
      if (batch.requests.push(request) < (this.call.batchSize ?? 1)) continue;
      yield batch;
      batch = { inputs: [], requests: [] };
    }
    if (batch.inputs.length > 0) yield batch;
  }

  private findingsOf({ id, inputs }: Sent): Finding[] | HttpFailure {
    const { builtin, timeLimit = 0 } = this.call;
    const report = (): void => this.progress.advance(builtin, Math.round(this.answered));
    const outcome = this.web.receive(id, report);
    this.answered += inputs.length / this.targets.length;
    report();
    if (outcome.kind === 'failure') {
      const message = `${builtin} TIMELIMIT(${Math.floor(1000 * timeLimit)}ms) exceeded`;
      return outcome.code === Code.timeLimit ? { ...outcome, message } : outcome;
    }
    try {
      return [...this.read(outcome, inputs.length > 1)];
    } catch (error) {
      if (error instanceof EclError) return { kind: 'failure', code: error.code, message: encodeUtf8(error.message) };
      throw error;
    }
  }

  private recover(failure: HttpFailure, address: Address, inputs: readonly Row[]): Row[] {
    const { builtin, span, onFail } = this.call;
    const error = new WebFailure(builtin, failure, address, span);
    if (!onFail) throw error;
    return inputs.map((input) => onFail(input, error.code, error.message)).filter((row) => row !== undefined);
  }
}
