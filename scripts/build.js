import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { buildExtension } from './build-extension.js';
import { buildPage } from './build-page.js';
import { compileGrammar } from './grammar.cjs';

const root = fileURLToPath(new URL('..', import.meta.url));

const compiled = new Map();
const grammars = {
  name: 'peggy',
  setup(bundler) {
    bundler.onLoad({ filter: /\.peggy$/ }, ({ path: file }) => {
      if (!compiled.has(file)) compiled.set(file, compileGrammar(file));
      return { contents: compiled.get(file) };
    });
  },
};

fs.rmSync(path.join(root, 'dist'), { recursive: true, force: true });
await build({
  absWorkingDir: root,
  entryPoints: {
    index: 'interpreter/index.ts',
    'duckdb-thread': 'interpreter/machine/duckdb/thread-main.ts',
    'web-thread': 'interpreter/machine/network/thread-main.ts',
    'relay-thread': 'interpreter/machine/processes/thread-main.ts',
    cli: 'kernel/cli.ts',
    'editor-words': 'web/editor/words.ts',
    'dfu-thread': 'kernel/dfu/thread-main.ts',
    'run-thread': 'kernel/commands/run-thread.ts',
    'evaluator-process': 'kernel/evaluator/process-main.ts',
    'evaluator-thread': 'kernel/evaluator/thread-main.ts',
  },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
  // Loading this package whole would add 20 ms to every start, so its two digests are built in.
  alias: { '@noble/hashes': './node_modules/@noble/hashes' },
  // interpreter/language/packages.ts loads packages on first use.
  banner: {
    js: "import { createRequire as requireFor } from 'node:module'; const require = requireFor(import.meta.url);",
  },
  sourcemap: true,
  loader: { '.ecl': 'text', '.hpp': 'text', '.py': 'text' },
  plugins: [grammars],
  logLevel: 'warning',
});
fs.copyFileSync(path.join(root, 'web/lab/editor/logo.svg'), path.join(root, 'dist/logo.svg'));
await Promise.all([buildExtension(root), buildPage(root, grammars)]);
