import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';

/** One answer. In `body`, `$BODY` and `$URL` stand for those of the request. */
export interface Step {
  body?: string;
  status?: number;
  headers?: Record<string, string>;
  gzip?: boolean;
  /** Sends the body in ISO-8859-1. */
  latin1?: boolean;
  /** Holds the answers until this many requests have come, and then gives the last first. */
  together?: number;
  /** The ways of not answering: closing the connection before or within the answer, and leaving it open. */
  drop?: boolean;
  cut?: boolean;
  silent?: boolean;
}

/** A server that lasts as long as the test file. */
export function webServer(tls?: { key: string; cert: string }) {
  const { port1, port2 } = new MessageChannel();
  let worker: Worker;
  const server = {
    url: '',
    /** The last step is repeated. */
    answers(...script: Step[]): void {
      server.requests();
      port1.postMessage(script);
    },
    /** Those that have come since this was last called. */
    requests() {
      const requests = [];
      for (let next; (next = receiveMessageOnPort(port1));) requests.push(next.message);
      return requests;
    },
  };
  beforeAll(async () => {
    const file = fileURLToPath(new URL('./server-thread.cjs', import.meta.url));
    worker = new Worker(file, { workerData: { port: port2, tls }, transferList: [port2] });
    const [port] = await once(worker, 'message');
    server.url = `${tls ? 'https' : 'http'}://127.0.0.1:${port}`;
  });
  afterAll(() => worker.terminate());
  return server;
}

export function envelope(body: string): string {
  return `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>${body}</s:Body></s:Envelope>`;
}

/** What a published query called `Find` answers. */
export function findResponse(content: string, attributes = ''): string {
  return `<FindResponse${attributes}><Results><Result>${content}</Result></Results></FindResponse>`;
}
