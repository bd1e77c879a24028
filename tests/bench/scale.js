// Groups one CSV file in a process of its own, so that the process's peak memory is that of the query.
import { Session } from '../../dist/index.js';
import { events, runCell, timed } from './support.js';

const [workingFolder, file] = process.argv.slice(2);
const code = `${events(file)} SUM(TABLE(events, {customer, n := COUNT(GROUP), total := SUM(GROUP, amount)}, customer)(total > 0), n)`;
const { seconds, answer } = timed(() => runCell(new Session({ workingFolder }), code));
console.log(JSON.stringify({ seconds, rows: answer.rows[0][0], megabytes: process.resourceUsage().maxRSS / 1024 }));
