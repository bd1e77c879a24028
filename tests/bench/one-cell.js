// Runs one cell in a new session, and prints its answer, its time and the peak memory of this process.
import { Session } from '../../dist/index.js';
import { runCell, timed } from './support.js';

const outcome = timed(() => runCell(new Session({ workingFolder: process.cwd() }), process.argv[2]));
console.log(JSON.stringify({ ...outcome, megabytes: process.resourceUsage().maxRSS / 1024 }));
