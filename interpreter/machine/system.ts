import { spawnSync } from 'node:child_process';
import { hostname, userInfo } from 'node:os';
import { getHeapStatistics } from 'node:v8';
import { resourceLimits } from 'node:worker_threads';
import type { System } from './machine.js';

const NAMES: Partial<Record<NodeJS.Platform, System['name']>> = { win32: 'windows', darwin: 'macos' };

export const nodeSystem: System = {
  name: NAMES[process.platform] ?? 'linux',
  unicodeVersion: process.versions.icu ?? '',
  userName() {
    try {
      return userInfo().username;
    } catch {
      // A user who has no entry in the password file, as in many containers, has no name.
      return '';
    }
  },
  variable: (name) => (Object.hasOwn(process.env, name) ? process.env[name] : undefined),
  addressOf: (host) => resolved('lookup(process.argv[1], 4).then(({ address }) => address)', host),
  hostAt: (address) =>
    address === ''
      ? hostname()
      : resolved('lookupService(process.argv[1], 0).then((found) => found.hostname)', address),
  nanoseconds: () => process.hrtime.bigint(),
  sleep(milliseconds) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
  },
  memoryLimit() {
    const megabytes = resourceLimits.maxOldGenerationSizeMb;
    return megabytes ? megabytes * 2 ** 20 : getHeapStatistics().heap_size_limit;
  },
};

/** Node.js has no resolver that can be waited for, so a process of its own asks, and prints the answer. */
function resolved(question: string, subject: string): string | undefined {
  const script = `require('node:dns/promises').${question}.then((answer) => process.stdout.write(answer))`;
  const { stdout } = spawnSync(process.execPath, ['-e', script, '--', subject], { encoding: 'utf8' });
  return stdout || undefined;
}
