// Feeds mangled files to the parsers, on a thread that has the stack of the kernel's and a heap of 1,000 MB.
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { Worker } from 'node:worker_threads';

/** Seconds of the processor, which a busy machine does not stretch. A case that has hung without using any is given longer. */
const [SLOWEST, HUNG, HUNG_BY_THE_CLOCK] = [15, 30, 300];
const DIED = 'the thread was lost';

export class Feeder {
  constructor(folder, seed) {
    Object.assign(this, { folder, seed });
  }

  /** The input of each case that shows a fault is kept in the folder. A parser that hangs or crashes gets no more. */
  async feed(name, count) {
    const tally = { files: 0, rows: 0, refused: 0, slowest: 0, faults: [] };
    for (let number = 0; number < count && !tally.faults.some((fault) => fault.includes(DIED)); number++) {
      const input = path.join(this.folder, `${name.replace(/\W+/g, '-').replace(/^-/, '')}-${number}`);
      const {
        outcome,
        seconds = 0,
        fault = seconds > SLOWEST ? `it took ${seconds} s` : undefined,
      } = await this.ask({ name, number, input });
      tally.files++;
      tally.slowest = Math.max(tally.slowest, seconds);
      if (fault) tally.faults.push(`${input}: ${fault}`);
      else tally[outcome]++;
      if (!fault) fs.rmSync(input);
    }
    return tally;
  }

  async ask(message) {
    this.thread ??= new Worker(new URL('feeder.js', import.meta.url), {
      workerData: { folder: this.folder, seed: this.seed },
      resourceLimits: { stackSizeMb: 128, maxOldGenerationSizeMb: 1000, maxYoungGenerationSizeMb: 192 },
    });
    this.thread.postMessage(message);
    const [patience, used, start] = [new AbortController(), process.cpuUsage(), Date.now()];
    const watch = setInterval(() => {
      if (process.cpuUsage(used).user > HUNG * 1e6 || Date.now() - start > HUNG_BY_THE_CLOCK * 1000) patience.abort();
    }, 1000);
    try {
      return (await once(this.thread, 'message', { signal: patience.signal }))[0];
    } catch (error) {
      await this.stop();
      return { fault: `${DIED}: ${error.name === 'AbortError' ? 'it hung' : error.message}` };
    } finally {
      clearInterval(watch);
    }
  }

  async stop() {
    await this.thread?.terminate();
    this.thread = undefined;
  }
}
