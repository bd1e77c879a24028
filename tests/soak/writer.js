// A process that makes one change, and prints a mark before each call that changes the disk, and another at the end.
import fs from 'node:fs';
import { Session } from '../../dist/index.js';
import { beforeEachDiskCall, dieAtDiskCall } from '../support/interference.js';
import { START, WRITES } from './writes.js';

const [workingFolder, name, generation, fatalCall] = process.argv.slice(2);
const { engine, write } = WRITES[name];

if (fatalCall) dieAtDiskCall(Number(fatalCall));
const restore = beforeEachDiskCall(() => fs.writeSync(1, '.'));
const { status, diagnostics } = new Session({ workingFolder, engine }).execute(START + write(generation));
if (status !== 'completed') throw new Error(diagnostics.at(-1).message);
restore();
fs.writeSync(1, '!');
