// From a file that has never been seen to a first answer, as `%read` and a query give it.
import { Session } from '../../dist/index.js';
import { assertAgree, median, printTable, runCell, timed } from './support.js';

const FILES = { CSV: 'fifth.csv', Parquet: 'fifth.parquet', 'JSON Lines': 'fifth.jsonl', 'a JSON array': 'fifth.json' };

export async function benchFormats({ folder, rivals, rows, rounds, provideData }) {
  const table = [];
  for (const [title, file] of Object.entries(FILES)) {
    await provideData(file, Math.floor(rows / 5));
    const samples = { read: [], query: [], duckdb: [], pandas: [] };
    for (let round = 0; round < rounds; round++) {
      const session = new Session({ workingFolder: folder });
      const declared = timed(() => session.declareFile(file, 'events'));
      const first = timed(() => runCell(session, `${declared.answer.ecl} SUM(events, id)`));
      samples.read.push(declared.seconds);
      samples.query.push(first.seconds);
      for (const rival of ['duckdb', 'pandas']) {
        const { seconds, answer } = await rivals.ask({ rival, query: 'open', operands: [file] });
        assertAgree(first.answer, answer, `${title} against ${rival}`);
        samples[rival].push(seconds);
      }
    }
    table.push([title, ...Object.values(samples).map((each) => median(each).toFixed(2))]);
  }
  printTable(['Seconds', '`%read`', 'First query', 'DuckDB', 'pandas'], table);
}
