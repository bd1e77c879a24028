// Each query in ECL, DuckDB and pandas. They take turns, so that a busy machine slows all three alike.
import { Session } from '../../dist/index.js';
import { assertAgree, events, median, printComparison, runCell, timed } from './support.js';

const DEFINITIONS = `${events('events.csv')}
  customers := DATASET('~file::localhost::customers.csv', {INTEGER customer, STRING segment}, CSV(HEADING(1)));`;

const group = (key) => `TABLE(events, {${key}, COUNT(GROUP), SUM(GROUP, amount), MAX(GROUP, quantity)}, ${key})`;

/** By the names of the methods in rivals.py. */
const QUERIES = {
  load: ['CSV load', `${DEFINITIONS} COUNT(events) + COUNT(customers)`],
  filter: ['filter', "events(amount > 5000, quantity < 10, region <> 'region7')"],
  group_few: ['group, 100 keys', group('region')],
  group_many: ['group, 100,000 keys', group('customer')],
  join: [
    'join',
    `JOIN(events, customers, LEFT.customer = RIGHT.customer,
       TRANSFORM({INTEGER id, INTEGER customer, REAL amount, STRING segment}, SELF := LEFT, SELF := RIGHT))`,
  ],
  sort: [
    'sort, every row',
    'SUM(PROJECT(SORT(events, name), TRANSFORM({INTEGER n}, SELF.n := COUNTER * LEFT.quantity)), n)',
  ],
  dedup: ['dedup', 'DEDUP(SORT(events, customer), customer)'],
  top: ['top 100', 'TOPN(events, 100, -amount)'],
  // Each round has a file of its own, or the same bytes would be known to be loaded already.
  write_read: [
    'write, then read',
    `OUTPUT(events, , '~bench::events', OVERWRITE);
     TABLE(DATASET('~bench::events', Event, THOR), {SUM(GROUP, id), MAX(GROUP, region), SUM(GROUP, customer),
       MAX(GROUP, name), MAX(GROUP, amount), SUM(GROUP, quantity)})`,
  ],
};

export async function benchBulk({ folder, rivals, rounds, only }) {
  let session;
  const table = [];
  for (const [query, [title, code]] of Object.entries(QUERIES)) {
    if (only && query !== 'load' && !only.includes(query)) continue;
    const samples = { ecl: [], duckdb: [], pandas: [] };
    // The first round warms up. A quick query gets more rounds, since its times scatter more.
    for (let round = 0; round <= (samples.ecl[0] < 0.5 ? 5 * rounds : rounds); round++) {
      if (query === 'load') session = new Session({ workingFolder: folder });
      const ours = timed(() => runCell(session, code.replaceAll('bench::events', `bench::events${round}`)));
      if (round > 0) samples.ecl.push(ours.seconds);
      for (const rival of ['duckdb', 'pandas']) {
        const { seconds, answer } = await rivals.ask({ rival, query });
        assertAgree(ours.answer, answer, `${title} against ${rival}`);
        if (round > 0) samples[rival].push(seconds);
      }
    }
    table.push([title, ...Object.values(samples).map(median)]);
  }
  printComparison(table);
}
