// The HTTP server of the WsDfu service. It takes a SOAP request, or a GET such as /WsDfu/DFUInfo?Name=a::b.
// A method whose name ends in .json answers in JSON, and may also be posted a form.
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { parentPort, workerData } from 'node:worker_threads';
import { encodeUtf8, parseTree, Session, type TreeNode } from '../../interpreter/index.js';
import { LIMITS, overLimit } from '../../interpreter/language/diagnostics/limits.js';
import { reasonOf } from '../command-error.js';
import { LOOPBACK, type DfuSetup } from './endpoint.js';
import { answerInJson, answerInXml, element, leaf, type Parameters } from './methods.js';

const { port, options } = workerData as DfuSetup;
const session = new Session(options);

/** Its text is in bytes. */
interface Answer {
  readonly status: number;
  readonly type: string;
  readonly text: string;
}

async function answer(request: IncomingMessage): Promise<Answer> {
  // A web page can reach loopback by pointing a name of its own at it.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(request.headers.host ?? ''))
    return fault(403, 'Only loopback is served.');
  const { pathname, searchParams } = new URL(request.url ?? '', `http://${LOOPBACK}`);
  const [, service = '', method = ''] = pathname.split('/');
  if (service.toLowerCase() !== 'wsdfu') return fault(404, 'The only service here is /WsDfu.');
  if (method.endsWith('.json')) {
    const form = new URLSearchParams(await bodyOf(request));
    const parameter: Parameters = (name) => form.get(name) ?? searchParams.get(name) ?? '';
    return { status: 200, ...answerInJson(session, method.replace(/\.json$/, ''), parameter) };
  }
  if (request.method === 'GET') {
    return document(
      200,
      answerInXml(session, method.replace(/\.xml$/, ''), (name) => searchParams.get(name) ?? ''),
    );
  }
  const root = parseTree(await bodyOf(request), 'XML', { ignoreNamespaces: true, trim: true }).node;
  const [call] = childOf(root, 'Body')?.children ?? [];
  if (!call) return fault(400, 'The request is not a SOAP envelope.');
  const respond = (node: TreeNode): string =>
    answerInXml(session, node.name.replace(/Request$/, ''), (name) => childOf(node, name)?.text ?? '');
  return document(200, envelope(respond(call)));
}

async function bodyOf(request: IncomingMessage): Promise<string> {
  let bytes = '';
  for await (const chunk of request.setEncoding('latin1')) {
    bytes += chunk as string;
    if (bytes.length > LIMITS.dfuRequest.most) throw new Error(`The request has ${overLimit(LIMITS.dfuRequest)}.`);
  }
  return bytes;
}

function childOf({ children }: TreeNode, name: string): TreeNode | undefined {
  return children.find((child) => child.name === name);
}

function envelope(body: string): string {
  return `<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/">${element('soap:Body', body)}</soap:Envelope>`;
}

function fault(status: number, message: string): Answer {
  return document(
    status,
    envelope(element('soap:Fault', leaf('faultcode', status), leaf('faultstring', encodeUtf8(message)))),
  );
}

function document(status: number, xml: string): Answer {
  return { status, type: 'text/xml', text: `<?xml version="1.0" encoding="utf-8"?>${xml}` };
}

const server = createServer((request, response) => {
  void answer(request)
    .catch((error: unknown) => fault(400, reasonOf(error)))
    .then(({ status, type, text }) => {
      response.writeHead(status, { 'Content-Type': `${type}; charset=UTF-8` });
      response.end(Buffer.from(text, 'latin1'));
    });
});
server.listen(port, LOOPBACK, () => parentPort?.postMessage((server.address() as AddressInfo).port));
