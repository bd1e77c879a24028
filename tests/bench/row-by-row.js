// ITERATE and ROLLUP against loops written by hand, on rows that are generated and on rows that come from a file.
import duckdb from '@duckdb/node-bindings';
import path from 'node:path';
import { Session } from '../../dist/index.js';
import { assertAgree, events, median, printTable, runCell, timed } from './support.js';

const SALE = 'Sale := {INTEGER id, INTEGER day, REAL amount};';
const CELLS = {
  ITERATE: 'ITERATE(sales, TRANSFORM(Sale, SELF.amount := LEFT.amount + RIGHT.amount, SELF := RIGHT))',
  ROLLUP: 'ROLLUP(sales, TRANSFORM(Sale, SELF.amount := LEFT.amount + RIGHT.amount, SELF := LEFT), day)',
};

/** Each takes batches of row objects, and gives what a cell shows. */
const LOOPS = {
  async ITERATE(batches) {
    const rows = [];
    let [count, previous] = [0, { id: 0, day: 0, amount: 0 }];
    for await (const batch of batches) {
      for (const sale of batch) {
        previous = { id: sale.id, day: sale.day, amount: previous.amount + sale.amount };
        if (count++ < 100) rows.push(previous);
      }
    }
    return { count, rows: rows.map(Object.values) };
  },
  async ROLLUP(batches) {
    const rows = [];
    let [count, held] = [0, undefined];
    for await (const batch of batches) {
      for (const sale of batch) {
        if (held?.day === sale.day) held = { id: held.id, day: held.day, amount: held.amount + sale.amount };
        else {
          if (held && count++ < 100) rows.push(held);
          held = sale;
        }
      }
    }
    if (held && count++ < 100) rows.push(held);
    return { count, rows: rows.map(Object.values) };
  },
};

function* generated(count) {
  for (let first = 1; first <= count; first += 2048) {
    const batch = [];
    for (let id = first; id < first + 2048 && id <= count; id++)
      batch.push({ id, day: Math.trunc(id / 50), amount: (id % 1000) / 4 });
    yield batch;
  }
}

/** The quickest way from DuckDB to objects: raw vectors, with no bigint. */
async function* fetched(connection) {
  const query = await duckdb.prepare(connection, 'SELECT id::INTEGER, (id // 50)::INTEGER, amount FROM events');
  const result = await duckdb.execute_prepared_streaming(query);
  for (;;) {
    const chunk = await duckdb.fetch_chunk(result);
    const size = chunk ? duckdb.data_chunk_get_size(chunk) : 0;
    if (size === 0) return;
    const [ids, days, amounts] = [Int32Array, Int32Array, Float64Array].map((Kind, index) => {
      const data = duckdb.vector_get_data(duckdb.data_chunk_get_vector(chunk, index), size * Kind.BYTES_PER_ELEMENT);
      return new Kind(data.buffer, data.byteOffset, size);
    });
    const batch = [];
    for (let row = 0; row < size; row++) batch.push({ id: ids[row], day: days[row], amount: amounts[row] });
    yield batch;
  }
}

export async function benchRowByRow({ folder, rows, rounds }) {
  const connection = await duckdb.connect(await duckdb.open(':memory:'));
  const file = path.join(folder, 'events.csv').replaceAll("'", "''");
  await duckdb.query(connection, `CREATE TABLE events AS SELECT id, amount FROM '${file}'`);
  const inputs = {
    'a loaded file': [
      'PROJECT(events, TRANSFORM(Sale, SELF.day := LEFT.id DIV 50, SELF := LEFT))',
      () => fetched(connection),
    ],
    'generated rows': [
      `DATASET(${rows}, TRANSFORM(Sale, SELF.id := COUNTER, SELF.day := COUNTER DIV 50, SELF.amount := (COUNTER % 1000) / 4))`,
      () => generated(rows),
    ],
  };
  const session = new Session({ workingFolder: folder });
  const table = [];
  for (const [operator, cell] of Object.entries(CELLS)) {
    for (const [input, [sales, batches]] of Object.entries(inputs)) {
      const samples = { ecl: [], hand: [] };
      for (let round = 0; round <= 2 * rounds; round++) {
        const ours = timed(() => runCell(session, `${events('events.csv')} ${SALE} sales := ${sales}; ${cell}`));
        const start = performance.now();
        const answer = await LOOPS[operator](batches());
        if (round > 0) samples.hand.push((performance.now() - start) / 1000);
        if (round > 0) samples.ecl.push(ours.seconds);
        assertAgree(ours.answer, answer, operator);
      }
      const [ecl, hand] = Object.values(samples).map(median);
      table.push([`${operator}, ${input}`, ecl.toFixed(3), hand.toFixed(3), (ecl / hand).toFixed(2)]);
    }
  }
  printTable(['Seconds', 'ECL', 'By hand', 'ECL / by hand'], table);
}
