import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';

const PATIENCE_MS = 50_000;

/** Polls until `probe` gives something. */
export async function until<T>(probe: () => T | Promise<T>): Promise<Exclude<T, undefined | null | false | ''>> {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await delay(10)) {
    const found = await probe();
    if (found) return found as Exclude<T, undefined | null | false | ''>;
  }
  throw new Error(`Gave up waiting for ${probe}`);
}

export async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => net.createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => (server.address() as net.AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

/** The processes that have not ended, each with its parent. */
function runningProcesses(): { pid: number; parent: number }[] {
  const lines = spawnSync('ps', ['-A', '-o', 'pid=,ppid=,stat='], { encoding: 'utf8' }).stdout.trim().split('\n');
  return lines
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , state]) => !state.startsWith('Z'))
    .map(([pid, parent]) => ({ pid: Number(pid), parent: Number(parent) }));
}

export function childOf(pid: number): number | undefined {
  return runningProcesses().find(({ parent }) => parent === pid)?.pid;
}

export function isRunning(pid: number): boolean {
  return runningProcesses().some((running) => running.pid === pid);
}
