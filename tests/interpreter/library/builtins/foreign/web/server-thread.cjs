// A web server on loopback that answers from a script. It has a thread of its own, since ECL blocks the test's.
const http = require('node:http');
const https = require('node:https');
const net = require('node:net');
const { buffer } = require('node:stream/consumers');
const { parentPort, receiveMessageOnPort, workerData } = require('node:worker_threads');
const zlib = require('node:zlib');

const { port, tls } = workerData;
let script = [];
const held = [];

async function answer(request, response) {
  const { method, url, headers } = request;
  const bytes = await buffer(request);
  const body = String(headers['content-encoding'] ? zlib.gunzipSync(bytes) : bytes);
  for (let next; (next = receiveMessageOnPort(port));) script = next.message;
  port.postMessage({ method, url, headers, body });

  const step = script.length > 1 ? script.shift() : script[0];
  const text = (step.body ?? '').replaceAll('$BODY', body).replaceAll('$URL', url);
  const sent = step.gzip ? zlib.gzipSync(text) : Buffer.from(text, step.latin1 ? 'latin1' : 'utf8');
  const send = () => response.writeHead(step.status ?? 200, step.headers).end(sent);
  if (step.drop) request.socket.destroy();
  else if (step.cut) response.writeHead(200, { 'Content-Length': 999 }).write(text, () => request.socket.destroy());
  else if (step.silent) return;
  else if (held.push(send) >= (step.together ?? 1)) for (const release of held.splice(0).reverse()) release();
}

const server = tls ? https.createServer(tls, answer) : http.createServer(answer);
server.on('connect', ({ method, url, headers }, socket) => {
  port.postMessage({ method, url, headers });
  const onward = net.connect(new URL(`http://${url}`).port, '127.0.0.1', () => socket.write('HTTP/1.1 200 OK\r\n\r\n'));
  for (const end of [socket, onward]) end.on('error', () => undefined);
  socket.pipe(onward).pipe(socket);
});
server.listen(0, '127.0.0.1', () => parentPort.postMessage(server.address().port));
