// Runs the everyday jobs in ECL, and speaks as rivals.py does. In a process of its own, a slow job can be stopped.
import { createInterface } from 'node:readline';
import { Session } from '../../../dist/index.js';
import { timed } from '../support.js';
import { DEFINITIONS } from './jobs.js';

const session = new Session({ workingFolder: process.cwd() });

/** Text loses its padding, and decimals and big integers become numbers. */
const plain = (value) => (typeof value === 'string' ? value.trimEnd() : Number(String(value)));

/** Unlike the bulk queries, a job may leave DuckDB. That shows in its time. */
function run(code) {
  const { status, results, diagnostics } = session.execute(code, { rowLimit: 100, recompute: true });
  if (status !== 'completed') throw new Error(diagnostics.at(-1)?.message);
  const { count, rows } = results.at(-1);
  return { count, rows: rows.map((row) => row.map(plain)) };
}

run(`${DEFINITIONS} SUM(orders, id)`);
console.log('{}');
for await (const line of createInterface({ input: process.stdin })) {
  const reply = timed(() => run(JSON.parse(line).ecl));
  console.log(JSON.stringify(reply));
}
