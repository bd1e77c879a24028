import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { findKernelTestPython } from '../../scripts/test-tools.cjs';
import { command, environment, scratchFolder } from '../support/command.js';

test("passes Jupyter's own test suite for kernels", () => {
  const cwd = scratchFolder();
  const env = { JUPYTER_DATA_DIR: cwd };
  command(['install'], { env });
  const python = findKernelTestPython();
  if (!python) throw new Error('jupyter_kernel_test is missing. `npm test` installs it.');

  const suite = fileURLToPath(new URL('jupyter_suite.py', import.meta.url));
  const { status, stderr } = spawnSync(python, [suite, '-v'], { cwd, env: environment(env), encoding: 'utf8' });
  expect(stderr).toMatch(/^OK/m);
  expect(stderr.match(/ \.\.\. ok$/gm)?.length).toBeGreaterThanOrEqual(9);
  expect(status).toBe(0);
});
