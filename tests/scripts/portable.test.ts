import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { buildSync } from 'esbuild';

const root = path.resolve(__dirname, '../../interpreter');
const PORTABLE = ['language', 'storage', 'ir', 'engines/javascript', 'compiler', 'library', 'session'];

test('the session, with the compiler and the JavaScript engine, bundles for a browser with nothing of Node.js', () => {
  const files = PORTABLE.flatMap((folder) =>
    fs.readdirSync(path.join(root, folder), { recursive: true }).map((name) => `./${folder}/${name}`),
  );
  const imports = files.filter((file) => /(?<!\.d)\.ts$/.test(file)).map((file) => `import ${JSON.stringify(file)};`);
  const { metafile, outputFiles } = buildSync({
    absWorkingDir: root,
    stdin: { contents: imports.join('\n'), resolveDir: root },
    bundle: true,
    platform: 'browser',
    format: 'esm',
    packages: 'external',
    loader: { '.ecl': 'empty', '.peggy': 'empty' },
    define: { process: 'NODE_PROCESS' },
    treeShaking: false,
    metafile: true,
    write: false,
    logLevel: 'error',
  });
  const reached = Object.entries(metafile.inputs).flatMap(([file, { imports }]) =>
    imports.map(({ path: imported }) => ({ file, imported })),
  );
  expect(reached.map(({ imported }) => imported)).toContain('library/std/crypto/algorithms.ts');
  expect(reached.filter(({ imported }) => isBuiltin(imported) || /^(koffi|@duckdb|machine)\b/.test(imported))).toEqual(
    [],
  );
  expect(outputFiles[0].text.match(/.*NODE_PROCESS.*/g)).toBeNull();
});
