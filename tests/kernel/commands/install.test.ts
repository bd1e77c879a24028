import fs from 'node:fs';
import path from 'node:path';
import { FOLDER, visibleFiles } from '../../notebooks/tutorials.js';
import { CLI, command, scratchFolder } from '../../support/command.js';

const specIn = (data: string) => JSON.parse(fs.readFileSync(path.join(data, 'kernels/ecl/kernel.json'), 'utf8'));

/** A folder whose `bin` holds one shell script. */
function withProgram(name: string, script: string): string {
  const folder = scratchFolder({ [`bin/${name}`]: `#!/bin/sh\n${script}\n` });
  fs.chmodSync(path.join(folder, 'bin', name), 0o755);
  return folder;
}

describe('install', () => {
  test('needs nothing on PATH, and neither does the kernelspec', () => {
    const data = scratchFolder();
    expect(command(['install', '--user'], { env: { JUPYTER_DATA_DIR: data, PATH: '' } }).status).toBe(0);
    expect(specIn(data)).toMatchObject({
      argv: [process.execPath, CLI, 'kernel', '{connection_file}'],
      language: 'ecl',
      interrupt_mode: 'message',
    });
  });

  test('gives the kernel its logo', () => {
    const data = scratchFolder();
    command(['install'], { env: { JUPYTER_DATA_DIR: data } });
    expect(fs.readFileSync(path.join(data, 'kernels/ecl/logo-svg.svg'), 'utf8')).toMatch(/^<svg /);
  });

  test("puts JupyterLab's extension in place of an earlier one", () => {
    const data = scratchFolder({ 'labextensions/ecl-kernel/static/earlier.js': '' });
    command(['install'], { env: { JUPYTER_DATA_DIR: data } });
    const folder = path.join(data, 'labextensions/ecl-kernel');
    const { load } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8')).jupyterlab._build;
    expect(fs.readdirSync(path.join(folder, 'static'))).toEqual([path.basename(load)]);
  });

  test('registers under a prefix', () => {
    const cwd = scratchFolder();
    command(['install', '--prefix', 'a b'], { cwd });
    expect(specIn(path.join(cwd, 'a b/share/jupyter')).language).toBe('ecl');
  });

  test('registers in the environment of the Python on PATH', () => {
    const prefix = withProgram('python3', 'echo "${0%/bin/*}"');
    command(['install', '--sys-prefix'], { env: { PATH: path.join(prefix, 'bin') } });
    expect(specIn(path.join(prefix, 'share/jupyter')).language).toBe('ecl');
  });

  test.each([
    [['--user', '--prefix', 'x'], 'cannot be used with'],
    [['--prefix', 'file'], 'not a directory'],
  ])('refuses %j', (args, message) => {
    const refusal = command(['install', ...args], { cwd: scratchFolder({ file: '' }) });
    expect(refusal).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});

describe('lab', () => {
  const isolated = () => ({
    JUPYTER_DATA_DIR: scratchFolder(),
    XDG_CACHE_HOME: scratchFolder(),
    ECL_CACHE: '',
    ECL_JUPYTER: '',
  });

  test.each<[string, (folder: string) => object]>([
    ['on PATH', (folder) => ({ PATH: path.join(folder, 'bin') })],
    ['in the environment that ECL_JUPYTER names', (folder) => ({ ECL_JUPYTER: folder })],
    ['that ECL_JUPYTER names', (folder) => ({ ECL_JUPYTER: path.join(folder, 'bin/jupyter-lab') })],
  ])('registers the kernel and starts the JupyterLab %s', (_where, settings) => {
    const env = { ...isolated(), ...settings(withProgram('jupyter-lab', 'echo "given $*"; exit 5')) };
    const { status, stdout } = command(['lab', '.', '--port', '9999'], { env });
    expect(stdout).toContain('given . --port 9999');
    expect(status).toBe(5);
    expect(specIn(env.JUPYTER_DATA_DIR).language).toBe('ecl');
  });

  test('--tutorials opens a copy of them, and adds to it only what is missing', () => {
    const cwd = scratchFolder({ 'ecl-tutorials/1-tour.ipynb': 'my edits' });
    const env = { ...isolated(), ECL_JUPYTER: withProgram('jupyter-lab', 'echo "given $*"') };
    expect(command(['lab', '--tutorials', '--port', '9999'], { cwd, env }).stdout).toContain(
      'given ecl-tutorials --port 9999',
    );
    const copy = visibleFiles(path.join(cwd, 'ecl-tutorials'));
    expect(Object.keys(copy).sort()).toEqual(Object.keys(visibleFiles(FOLDER)).sort());
    expect(copy['1-tour.ipynb'].toString()).toBe('my edits');
    expect(command(['lab', 'new/lessons', '--tutorials'], { cwd, env }).stdout).toContain('given new/lessons');
    expect(fs.existsSync(path.join(cwd, 'new/lessons/data/bike-hire.csv'))).toBe(true);
  });

  test('shows why pip failed', () => {
    // As pip does, this keeps its warnings to itself when it is told twice to be quiet.
    const python = `case "$*" in
      *venv*) /bin/mkdir -p "$4/bin" && /bin/cp "$0" "$4/bin/python" ;;
      *--quiet*--quiet*) exit 1 ;;
      *pip*) echo 'WARNING: connection refused' >&2; exit 1 ;;
    esac`;
    const env = { ...isolated(), PATH: path.join(withProgram('python3', python), 'bin') };
    expect(command(['lab'], { env }).stderr).toMatch(/connection refused\n.*pip could not install JupyterLab/);
  });

  test.each([
    [['absent'], {}, 'There is no folder absent.'],
    [[], { ECL_JUPYTER: 'absent' }, 'ECL_JUPYTER is absent, which has no JupyterLab.'],
    [['--tutorials', CLI], {}, 'Cannot copy the tutorials to'],
    [[], { PATH: '' }, 'Python 3 is needed'],
  ])('refuses %j %j', (args, settings, message) => {
    const refusal = command(['lab', ...args], { env: { ...isolated(), ...settings } });
    expect(refusal).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});
