/** An evaluator leads a process group where there are such, so that the programs it started end with it. */
export const HAS_PROCESS_GROUPS = process.platform !== 'win32';

export function killProcessGroup(leader: number): void {
  try {
    process.kill(HAS_PROCESS_GROUPS ? -leader : leader, 'SIGKILL');
  } catch {
    // Every process in it has already ended.
  }
}
