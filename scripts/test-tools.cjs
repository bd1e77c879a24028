// Finds the programs that the end-to-end tests drive. Run as a script, it first installs those that are missing.
const { execFileSync, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const root = path.join(__dirname, '..');
const privatePython = path.join(root, '.venv', process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python');

/** The browser that CHROMIUM names, or one on PATH, or else Playwright's own. */
function findChromium() {
  const onPath = process.env.PATH.split(path.delimiter).flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => path.join(folder, name)),
  );
  const own = require('playwright-core').chromium.executablePath();
  return [process.env.CHROMIUM, ...onPath, own].find((file) => file && fs.existsSync(file));
}

/** A Python that has Jupyter's test suite for kernels. */
function findKernelTestPython() {
  const hasSuite = (python) => spawnSync(python, ['-c', 'import jupyter_kernel_test']).status === 0;
  return ['/usr/bin/python3', privatePython].find(hasSuite);
}

function run(program, args, env = {}) {
  execFileSync(program, args, { stdio: 'inherit', env: { ...process.env, ...env } });
}

/** `lab` installs JupyterLab if need be. The kernel that it registers goes to a folder that is then thrown away. */
function installJupyterLab() {
  const data = fs.mkdtempSync(path.join(os.tmpdir(), 'ecl-jupyter-'));
  try {
    run(process.execPath, [path.join(root, 'dist/cli.js'), 'lab', '--version'], { JUPYTER_DATA_DIR: data });
  } finally {
    fs.rmSync(data, { recursive: true });
  }
}

const TOOLS = [
  {
    find: findChromium,
    debian: 'chromium',
    install: () =>
      run(process.execPath, [path.join(root, 'node_modules/playwright-core/cli.js'), 'install', 'chromium']),
  },
  {
    find: findKernelTestPython,
    debian: 'python3-jupyter-kernel-test',
    install() {
      run(process.platform === 'win32' ? 'python' : 'python3', ['-m', 'venv', path.join(root, '.venv')]);
      run(privatePython, ['-m', 'pip', 'install', '--quiet', 'jupyter_kernel_test']);
    },
  },
];

/** Installs with apt, if this is root on Debian. It tells whether it could. */
function installFromDebian(packages) {
  const system = fs.existsSync('/etc/os-release') ? fs.readFileSync('/etc/os-release', 'utf8') : '';
  if (!/^ID=debian$/m.test(system) || process.getuid() !== 0) return false;
  run('apt-get', ['update', '-qq']);
  run('apt-get', ['install', '-qq', '--no-install-recommends', ...packages], { DEBIAN_FRONTEND: 'noninteractive' });
  return true;
}

function installMissing() {
  const missing = TOOLS.filter((tool) => !tool.find());
  if (missing.length > 0 && !installFromDebian(['python3-venv', ...missing.map((tool) => tool.debian)])) {
    for (const tool of missing) tool.install();
  }
  installJupyterLab();
}

if (require.main === module) installMissing();

module.exports = { findChromium, findKernelTestPython, installFromDebian };
