import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { scratchFolder } from './command.js';

/** A new self-signed certificate for 127.0.0.1. A process trusts it if NODE_EXTRA_CA_CERTS is its `file`. */
export function selfSigned() {
  const cwd = scratchFolder();
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1 -subj /CN=test';
  const rest = '-addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem';
  execFileSync('openssl', `${request} ${rest}`.split(' '), { cwd, stdio: 'ignore' });
  const file = path.join(cwd, 'cert.pem');
  return { file, cert: fs.readFileSync(file, 'utf8'), key: fs.readFileSync(path.join(cwd, 'key.pem'), 'utf8') };
}
