// A stand-in for ECL Watch on loopback, with the methods and fields of WsWorkunits and WsTopology that the kernel uses.
// It runs each archive in a session of its own, so a workunit has nothing but what was sent.
import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { positionOf, Session } from '../../../interpreter/index.js';
import { scratchFolder } from '../../support/command.js';
import { columnsOf, rowsAsJson, schemaOf } from './result-forms.js';
import { unpack } from './unpack.js';

/** A function that this cluster has and the kernel lacks. */
export const ONLY_THERE = 'ONLYTHERE';

/** `drop` closes the connection before the request is obeyed, and `lose` after. A text is an exception's message. */
type Fault = 'drop' | 'lose' | number | { refuse: string };

export class Esp {
  url = '';
  readonly requests: { method: string; form: Record<string, string>; authorization?: string }[] = [];
  readonly workunits = new Map<string, ReturnType<Esp['create']>>();
  /** `user:password`, if it is to demand them. */
  credentials: string | undefined;
  /** A workunit stays in this state until it is aborted, or this is cleared. */
  heldAt: string | undefined;
  /** The most rows in one answer. */
  pageRows = Infinity;
  /** What goes wrong with the next calls of each method. */
  faults: Record<string, Fault[]> = {};
  private readonly server: http.Server;

  private constructor(tls?: https.ServerOptions) {
    const listener = (request, response) => void this.serve(request, response);
    this.server = tls ? https.createServer(tls, listener) : http.createServer(listener);
  }

  static async start(tls?: https.ServerOptions): Promise<Esp> {
    const esp = new Esp(tls);
    await once(esp.server.listen(0, '127.0.0.1'), 'listening');
    esp.url = `${tls ? 'https' : 'http'}://127.0.0.1:${(esp.server.address() as AddressInfo).port}`;
    return esp;
  }

  stop(): void {
    this.server.close().closeAllConnections();
  }

  reset(): void {
    Object.assign(this, { credentials: undefined, heldAt: undefined, pageRows: Infinity, faults: {} });
    this.requests.length = 0;
  }

  calls(method: string) {
    return this.requests.filter((request) => request.method === method).map(({ form }) => form);
  }

  get latest() {
    return [...this.workunits.values()].at(-1);
  }

  private async serve(request: http.IncomingMessage, response: http.ServerResponse): Promise<void> {
    const [, method = ''] = /^\/(?:WsWorkunits|WsTopology)\/(\w+)\.json$/.exec(request.url) ?? [];
    const form = Object.fromEntries(new URLSearchParams(await text(request)));
    const { authorization } = request.headers;
    this.requests.push({ method, form, authorization });
    const isAllowed =
      !this.credentials || authorization === `Basic ${Buffer.from(this.credentials).toString('base64')}`;
    const fault = isAllowed ? this.faults[method]?.shift() : 401;
    if (!method) response.end('<html>Welcome</html>');
    else if (typeof fault === 'number') response.writeHead(fault).end();
    else if (typeof fault === 'object') response.end(JSON.stringify(exceptions(fault.refuse)));
    else {
      const answer = fault === 'drop' ? undefined : this.answer(method, form);
      if (fault) request.socket.destroy();
      else response.end(typeof answer === 'string' ? answer : JSON.stringify(answer));
    }
  }

  private answer(method: string, form: Record<string, string>): object | string {
    const workunit = this.workunits.get(form.Wuid ?? form['Wuids.0']);
    switch (method) {
      case 'TpListTargetClusters': {
        const TpClusterNameType = [{ Name: 'hthor', IsDefault: true }, { Name: 'thor' }];
        return { TpListTargetClustersResponse: { TargetClusters: { TpClusterNameType } } };
      }
      case 'WUCreateAndUpdate': {
        const created = this.create(form.QueryText);
        this.workunits.set(created.wuid, created);
        return { WUUpdateResponse: { Workunit: { Wuid: created.wuid } } };
      }
      case 'WUSubmit':
        workunit.states = ['submitted', 'compiling', ...(workunit.status === 'rejected' ? [] : ['running'])];
        workunit.states.push(workunit.status === 'completed' ? 'completed' : 'failed');
        return { WUSubmitResponse: {} };
      case 'WUAbort':
        workunit.states = ['aborted'];
        return { WUAbortResponse: { ActionResults: { WUActionResult: [{ Wuid: workunit.wuid, Result: 'Success' }] } } };
      case 'WUInfo':
        return { WUInfoResponse: { Workunit: this.info(workunit, form) } };
      case 'WUResult': {
        const result = workunit.results[Number(form.Sequence)];
        const start = Number(form.Start);
        const rows = result.rows.slice(start, start + Math.min(Number(form.Count) || 100, this.pageRows));
        return `{"WUResultResponse": {"Count": ${rows.length}, "Total": ${result.count}, "Result": ${rowsAsJson(result, rows)}}}`;
      }
      default:
        return exceptions(`Unknown method ${method}`);
    }
  }

  private create(archive: string) {
    const { queryFile, query, files } = unpack(archive);
    const session = new Session({ workingFolder: scratchFolder(files) });
    const outcome = session.execute(query.replaceAll(ONLY_THERE, 'ABS'.padEnd(ONLY_THERE.length)), { name: queryFile });
    return { wuid: `W20260101-${100000 + this.workunits.size}`, states: ['unknown'], query, files, ...outcome };
  }

  private info(workunit: ReturnType<Esp['create']>, form: Record<string, string>): object {
    const [State] = workunit.states;
    if (workunit.states.length > 1 && State !== this.heldAt) workunit.states.shift();
    const hasRun = State === 'completed' || State === 'failed';
    const ECLException = workunit.diagnostics.map(({ severity, code, number, message, span }) => ({
      Severity: severity === 'error' ? 'Error' : 'Warning',
      Source: code === 'runtime' ? 'eclagent' : 'eclcc',
      Code: number ?? 0,
      Message: message,
      FileName: span.source.name,
      LineNo: positionOf(span).line,
      Column: positionOf(span).column,
    }));
    const ECLResult = workunit.results.map(({ name, kind, count, file, record }, Sequence) => ({
      Name: name,
      Sequence,
      Value: kind === 'value' ? 'a value' : `[${count} rows]`,
      FileName: file?.replace('~', '') ?? '',
      Total: count,
      ECLSchemas: { ECLSchemaItem: columnsOf(record) },
      XmlSchema: form.IncludeXmlSchemas === 'true' ? schemaOf(record) : undefined,
    }));
    const unset = { Name: 'Never', Sequence: ECLResult.length, Value: '[undefined]', Total: -1 };
    return {
      Wuid: workunit.wuid,
      State,
      Exceptions: hasRun && form.IncludeExceptions !== 'false' ? { ECLException } : undefined,
      Results: hasRun && form.IncludeResults !== 'false' ? { ECLResult: [...ECLResult, unset] } : undefined,
    };
  }
}

function exceptions(Message: string): object {
  return { Exceptions: { Source: 'WsWorkunits', Exception: [{ Code: 20052, Message }] } };
}
