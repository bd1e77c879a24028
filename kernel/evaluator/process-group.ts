import { spawnSync } from 'node:child_process';

/** An evaluator leads a process group where there are such, so that the programs it started end with it. */
export const HAS_PROCESS_GROUPS = process.platform !== 'win32';

export function killProcessGroup(leader: number): void {
  // Windows can only follow parents to their children, so this comes while the leader lives.
  if (!HAS_PROCESS_GROUPS)
    spawnSync('taskkill', ['/F', '/T', '/PID', String(leader)], { stdio: 'ignore', windowsHide: true });
  try {
    process.kill(HAS_PROCESS_GROUPS ? -leader : leader, 'SIGKILL');
  } catch {
    // Every process in it has already ended.
  }
}
