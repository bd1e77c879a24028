// Installs the package with the README's commands, away from the checkout, and uses what was installed.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { subset } from 'semver';
import { withKernel } from '../client.js';
import * as editor from '../../browser/editor.js';
import { launchBrowser } from '../../browser/notebook-page.js';
import * as tables from '../../browser/tables.js';
import { environment, scratchFolder } from '../../support/command.js';
import { startJupyterLab } from '../../support/jupyter-lab.js';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
const INSTALL_TIMEOUT_MS = 500_000;

const NPM_SETTINGS = { npm_config_prefer_offline: 'true', npm_config_audit: 'false', npm_config_fund: 'false' };

const PROJECT = {
  'package.json': '{ "private": true, "type": "module" }',
  // Between them these cells load every part of the package that is loaded on first use.
  'a.ipynb': JSON.stringify({
    nbformat: 4,
    cells: [
      'IMPORT Std; ds := DATASET([{2}, {1}], {INTEGER n}); Std.Str.Reverse((STRING)(8 * SUM(ds, n)));',
      '%chart bar ds x=n\n%graph --run SORT(ds, n)',
    ].map((source) => ({ cell_type: 'code', source })),
  }),
  'tsconfig.json': JSON.stringify({
    compilerOptions: { strict: true, module: 'nodenext', lib: ['es2023'], skipDefaultLibCheck: true },
    files: ['use.ts'],
  }),
  'use.ts': `
    import { Session } from 'ecl-kernel';
    const { status, results } = new Session().execute('6 * 7');
    // @ts-expect-error A status is one of three words, which this would not show were it of type any.
    const wrong: number = status;
    console.log(wrong, results[0]?.rows[0]?.[0]);`,
};

async function run(cwd: string, program: string, args: string[], env = {}): Promise<string> {
  const { stdout } = await promisify(execFile)(program, args, { cwd, env: environment(env) }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout.trim();
}

/** A copy of the checkout's files as they are now. Packing builds, so it must not be done in the checkout. */
async function copyOfCheckout(): Promise<string> {
  const copy = scratchFolder();
  const files = await run(ROOT, 'git', ['ls-files', '--cached', '--others', '--exclude-standard', '-z']);
  for (const file of files.split('\0').filter((name) => name && fs.existsSync(path.join(ROOT, name)))) {
    fs.cpSync(path.join(ROOT, file), path.join(copy, file));
  }
  return copy;
}

const SOURCES: Record<string, (copy: string) => Promise<string>> = {
  async 'a tarball'(copy) {
    // The git URL is packed by the same script from a clone that has no packages, so this copy need not fetch its own.
    fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(copy, 'node_modules'), 'junction');
    await run(copy, 'npm', ['pack'], NPM_SETTINGS);
    return path.join(
      copy,
      fs.readdirSync(copy).find((name) => name.endsWith('.tgz'))!,
    );
  },
  async 'a git URL'(copy) {
    const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
    await run(copy, 'git', ['init', '--quiet']);
    await run(copy, 'git', ['add', '--all']);
    await run(copy, 'git', [...settings.flatMap((setting) => ['-c', setting]), 'commit', '--quiet', '--message=Copy']);
    return `git+${pathToFileURL(copy).href}`;
  },
};

const PROJECTS = Object.keys(SOURCES).map((source) => [source, scratchFolder(PROJECT)]);

/** Each project stands for a machine, with a global folder of its own. */
const prefixOf = (project: string) => path.join(project, 'global');
const packageOf = (project: string) => path.join(prefixOf(project), 'lib/node_modules/ecl-kernel');

// Each installation builds the package, so they are made side by side.
beforeAll(
  () =>
    Promise.all(
      PROJECTS.map(async ([source, project]) => {
        const specifier = await SOURCES[source](await copyOfCheckout());
        fs.mkdirSync(path.join(prefixOf(project), 'lib'), { recursive: true });
        await run(project, 'npm', ['install', '-g', specifier], {
          ...NPM_SETTINGS,
          npm_config_prefix: prefixOf(project),
        });
      }),
    ),
  INSTALL_TIMEOUT_MS,
);

describe.each(PROJECTS)('installed from %s', (source, project) => {
  const eclKernel = (args: string[], env = {}) =>
    run(project, path.join(prefixOf(project), 'bin/ecl-kernel'), args, { JUPYTER_DATA_DIR: project, ...env });

  test('run works', async () => {
    expect(await eclKernel(['run', 'a.ipynb'], { ECL_ENGINE: 'duckdb' })).toMatch(/^42$[^]*bar chart[^]*SORT.*DuckDB/m);
  });

  test('publish works', async () => {
    await eclKernel(['publish', 'a.ipynb', '-o', 'a.html']);
    expect(fs.readFileSync(path.join(project, 'a.html'), 'utf8')).toMatch(/<td[^>]*>42<[^]*<script/);
  });

  test('install registers a kernel that is inside the installation', async () => {
    await eclKernel(['install', '--prefix', 'prefix']);
    const { argv } = JSON.parse(
      fs.readFileSync(path.join(project, 'prefix/share/jupyter/kernels/ecl/kernel.json'), 'utf8'),
    );
    expect(argv[1]).toBe(path.join(packageOf(project), 'dist/cli.js'));
  });

  test('lab starts JupyterLab, and the kernel serves a client', async () => {
    expect(await eclKernel(['lab', '--version'])).toMatch(/^4\.\d+\.\d+$/m);
    await withKernel({ cli: path.join(packageOf(project), 'dist/cli.js') }, async (client) => {
      expect((await client.execute('6 * 7')).values).toEqual(['42']);
    });
  });

  test(
    'Session imports, with its types',
    async () => {
      fs.mkdirSync(path.join(project, 'node_modules'));
      fs.symlinkSync(packageOf(project), path.join(project, 'node_modules/ecl-kernel'), 'junction');
      const compiler = path.join(ROOT, 'node_modules/typescript/bin/tsc');
      // Checking every declaration takes seconds, and both installations have the same ones.
      await run(project, process.execPath, [compiler, '--skipLibCheck', String(source !== 'a tarball')]);
      expect(await run(project, process.execPath, ['use.js'])).toBe('completed 42');
    },
    INSTALL_TIMEOUT_MS,
  );
});

test("the tarball's extension works in JupyterLab", async () => {
  const [[, project]] = PROJECTS;
  const folder = scratchFolder();
  const cli = path.join(packageOf(project), 'dist/cli.js');
  const [lab, browser] = await Promise.all([startJupyterLab(folder, cli), launchBrowser()]);
  try {
    const page = await tables.openTables(browser, lab, folder);
    await tables.scrollToTheEnd(page);
    await tables.sortAndFilter(page);
    await editor.openEditor(page, folder);
    await editor.indentAndToggleComment(page);
    await editor.seeErrorUnderlined(page);
    await editor.seeOutputGoStale(page);
  } finally {
    await browser.close();
    await lab.stop();
  }
}, 180_000);

test('every dependency runs on each Node.js that `engines` allows', () => {
  const { packages } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package-lock.json'), 'utf8'));
  const unfit = ([, { dev, engines }]) => !dev && !subset(packages[''].engines.node, engines?.node ?? '*');
  expect(Object.entries(packages).filter(unfit)).toEqual([]);
});
