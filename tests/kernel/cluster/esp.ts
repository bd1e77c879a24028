// A stand-in for ECL Watch on loopback, with the methods and fields of WsWorkunits and WsTopology that the kernel uses.
// It runs each archive in a session of its own, so a workunit has nothing but what was sent. It is a containerised
// cluster unless told otherwise, and it refuses and leaves out what the platform's services do.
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

const OUTPUT_LIMIT = 10 * 2 ** 20;

const TARGETS = [
  { Name: 'roxie', Type: 'roxie', QueriesOnly: true },
  { Name: 'hthor', Type: 'hthor', QueriesOnly: false },
  { Name: 'thor', Type: 'thor', QueriesOnly: false },
];

/** `drop` closes the connection before the request is obeyed, and `lose` after. A text is an exception's message. */
type Fault = 'drop' | 'lose' | 'locked' | number | { refuse: string };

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
  /** The default target of a cluster that is not containerised. */
  bareMetalDefault: string | undefined;
  /** Whether it takes a password only at its login page, as with AuthPerSessionOnly. */
  sessionsOnly = false;
  readonly sessions = new Set<string>();
  /** The most bytes in one result. */
  outputLimit = OUTPUT_LIMIT;
  /** The name of a result that cannot be opened. */
  unopenable: string | undefined;
  /** Why no result can be listed. */
  unlisted: string | undefined;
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
    Object.assign(this, {
      bareMetalDefault: undefined,
      sessionsOnly: false,
      outputLimit: OUTPUT_LIMIT,
      unopenable: undefined,
    });
    this.unlisted = undefined;
    this.requests.length = 0;
  }

  calls(method: string) {
    return this.requests.filter((request) => request.method === method).map(({ form }) => form);
  }

  get latest() {
    return [...this.workunits.values()].at(-1);
  }

  private async serve(request: http.IncomingMessage, response: http.ServerResponse): Promise<void> {
    const [, method = ''] = /^\/(?:WsWorkunits|WsTopology|esp)\/(\w+)(?:\.json)?$/.exec(request.url) ?? [];
    const form = Object.fromEntries(new URLSearchParams(await text(request)));
    const { authorization } = request.headers;
    this.requests.push({ method, form, authorization });
    const isKnown = this.sessionsOnly
      ? this.sessions.has(/ESPSessionID8010=(\w+)/.exec(request.headers.cookie ?? '')?.[1])
      : authorization === `Basic ${Buffer.from(this.credentials ?? '').toString('base64')}`;
    const isAllowed = !this.credentials || isKnown || (method === 'getauthtype' && request.method === 'GET');
    const fault = isAllowed ? this.faults[method]?.shift() : 401;
    if (!method) response.end('<html>Welcome</html>');
    else if (method === 'login') this.logIn(form, response);
    else if (fault === 'locked')
      response.writeHead(401, { 'Set-Cookie': 'ESPUserAcctError=Account Locked; Path=/' }).end();
    else if (typeof fault === 'number') response.writeHead(fault).end();
    else if (typeof fault === 'object') response.end(JSON.stringify(exceptions(fault.refuse)));
    else {
      const answer = fault === 'drop' ? undefined : this.answer(method, form);
      if (fault) request.socket.destroy();
      else response.end(typeof answer === 'string' ? answer : JSON.stringify(answer));
    }
  }

  private logIn({ username, password }: Record<string, string>, response: http.ServerResponse): void {
    if (`${username}:${password}` !== this.credentials) {
      response.writeHead(302, { Location: '/esp/files/Login.html', 'Set-Cookie': 'ESPAuthenticationMSG=failed' }).end();
      return;
    }
    const id = `s${this.requests.length}`;
    this.sessions.add(id);
    const cookies = [
      `ESPSessionID8010=${id}; Path=/; HttpOnly`,
      'ESPAuthenticated=true; Path=/',
      'ESPAuthURL=; Max-Age=0',
    ];
    response.writeHead(302, { Location: '/', 'Set-Cookie': cookies }).end();
  }

  private answer(method: string, form: Record<string, string>): object | string {
    const workunit = this.workunits.get(form.Wuid ?? form['Wuids.0']);
    switch (method) {
      case 'getauthtype':
        return { GetAuthTypeResponse: { AuthType: this.sessionsOnly ? 'PerSessionOnly' : 'Mixed' } };
      case 'TpLogicalClusterQuery':
        return { TpLogicalClusterQueryResponse: { TpLogicalClusters: { TpLogicalCluster: TARGETS } } };
      case 'TpListTargetClusters': {
        if (!this.bareMetalDefault) return exceptions('UNIMPLEMENTED feature [CONTAINERIZED]');
        const TpClusterNameType = TARGETS.map(({ Name }) => ({ Name, IsDefault: Name === this.bareMetalDefault }));
        return { TpListTargetClustersResponse: { TargetClusters: { TpClusterNameType } } };
      }
      case 'WUCreateAndUpdate': {
        const created = this.create(form.QueryText, Number(form.ResultLimit ?? 0));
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
        if (result.name === this.unopenable) return exceptions('Cannot open the result.');
        const start = Number(form.Start);
        const rows = result.rows.slice(start, start + Math.min(Number(form.Count) || 100, this.pageRows));
        const XmlSchema = { '@name': 'myschema', xml: schemaOf(result.record) };
        const schema = form.SuppressXmlSchema === 'true' ? '' : `"XmlSchema": ${JSON.stringify(XmlSchema)}, `;
        return `{"WUResultResponse": {"Count": ${rows.length}, "Total": ${result.count}, "Result": {${schema}${rowsAsJson(result, rows).slice(1)}}}`;
      }
      default:
        return exceptions(`Unknown method ${method}`);
    }
  }

  private create(archive: string, resultLimit: number) {
    const { queryFile, query, files } = unpack(archive);
    const session = new Session({ workingFolder: scratchFolder(files) });
    const outcome = session.execute(query.replaceAll(ONLY_THERE, 'ABS'.padEnd(ONLY_THERE.length)), { name: queryFile });
    // The platform decides this for each OUTPUT. Here one that asks for ALL lifts the limit from the whole query.
    const limit = resultLimit > 0 && !/OUTPUT\(.*, ALL\)/.test(query) ? resultLimit : Infinity;
    const results = outcome.results.map((result) =>
      result.kind === 'dataset'
        ? { ...result, rows: result.rows.slice(0, limit), count: Math.min(result.count, limit) }
        : result,
    );
    const isTooLarge = results.some((result) => rowsAsJson(result, result.rows).length > this.outputLimit);
    const span = { source: { name: '', text: '' }, start: 0, end: 0 };
    const tooLarge = { severity: 'error', code: 'runtime', number: 0, message: 'Dataset too large to output', span };
    const ending = isTooLarge ? { status: 'failed', results: [], diagnostics: [tooLarge] } : { ...outcome, results };
    return { wuid: `W20260101-${100000 + this.workunits.size}`, states: ['unknown'], query, files, ...ending };
  }

  private info(workunit: ReturnType<Esp['create']>, form: Record<string, string>): object {
    const [State] = workunit.states;
    if (workunit.states.length > 1 && State !== this.heldAt) workunit.states.shift();
    const hasRun = State === 'completed' || State === 'failed';
    const ECLException = workunit.diagnostics.map(({ severity, code, number, message, span }) => ({
      Severity: severity === 'error' ? 'Error' : 'Warning',
      Source: code === 'runtime' ? 'eclagent' : 'eclcc',
      Code: number ?? 0,
      Message: code === 'runtime' && number !== 100_000 ? `Error: ${number ?? 0}: ${message}` : message,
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
      ECLSchemas: form.SuppressResultSchemas === 'true' ? undefined : { ECLSchemaItem: columnsOf(record) },
      XmlSchema: form.IncludeXmlSchemas === 'true' ? schemaOf(record) : undefined,
    }));
    const unset = { Name: 'Never', Sequence: ECLResult.length, Value: '[undefined]', Total: -1 };
    const isLost = form.IncludeXmlSchemas === 'true' && ECLResult.some(({ Name }) => Name === this.unopenable);
    const ResultsDesc = isLost ? 'Cannot open the result.' : this.unlisted;
    return {
      ResultsDesc,
      Wuid: workunit.wuid,
      State,
      Exceptions: hasRun && form.IncludeExceptions !== 'false' ? { ECLException } : undefined,
      Results:
        hasRun && !ResultsDesc && form.IncludeResults !== 'false' ? { ECLResult: [...ECLResult, unset] } : undefined,
    };
  }
}

function exceptions(Message: string): object {
  return { Exceptions: { Source: 'WsWorkunits', Exception: [{ Code: 20052, Message }] } };
}
