// What a reader of a live table waits for, from the question on the comm to its answer.
import { execFileSync } from 'node:child_process';
import { events, here, median, printTable } from './support.js';

const sortedBy = (field, descending = false) => ({ sort: [{ field, descending }] });

export function benchTables({ folder, python, rows, rounds }) {
  const [middle, last] = [Math.floor(rows / 2), rows - 100];
  const steps = [
    ['the next page', {}, 100, 100],
    ['a page in the middle', {}, middle, 100],
    ['the last page', {}, last, 100],
    ['sorted by a number', sortedBy('amount', true), 0, 1000],
    ['then a jump to the middle', sortedBy('amount', true), middle, 1000],
    ['then the page after that', sortedBy('amount', true), middle + 100, 100],
    ['sorted by a text', sortedBy('name'), 0, 1000],
    ['then a jump to its middle', sortedBy('name'), middle, 1000],
    ['then a jump to its end', sortedBy('name'), last, 1000],
    ['filtered by a field', { filters: [{ field: 'amount', text: '> 5000' }] }, 0],
    ['searched in every field', { search: 'region7' }, 0],
  ].map(([title, view, start, target]) => ({ title, view, start, target }));
  const plan = JSON.stringify({ cell: `${events('events.csv')} events;`, steps, rounds });
  const command = [here('tables.py'), process.execPath, here('../../dist/cli.js'), plan];
  const samples = JSON.parse(execFileSync(python, command, { cwd: folder, stdio: ['ignore', 'pipe', 'inherit'] }));
  printTable(
    [`A live table of ${rows.toLocaleString('en')} rows`, 'Milliseconds', 'Target'],
    steps.map(({ title, target }) => [title, (1000 * median(samples[title])).toFixed(0), String(target ?? '')]),
  );
}
