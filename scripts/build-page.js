// Builds web/page into dist/page: what `publish` writes a page with, and the scripts that a live page carries.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { editorWords } from './editor-words.js';
import { noticesOf } from './notices.js';

/** The packages that the interpreter and the magics load on first use. A page's worker unpacks each only then. */
const PACKAGES = ['iconv-lite', 'jschardet', 'vega', 'vega-lite', '@hpcc-js/wasm-graphviz'];

const WITHIN_GRAPHVIZ = `== Within @hpcc-js/wasm-graphviz

Graphviz, under the Eclipse Public License, whose text and source are at https://gitlab.com/graphviz/graphviz.
Expat, under the MIT licence, whose text and source are at https://github.com/libexpat/libexpat.
`;

/** Leaves a module out, though others import it, and fails if they use a value of it in what is left. */
function without(filter, complaint) {
  return {
    name: 'without',
    setup(bundler) {
      bundler.onResolve({ filter }, ({ path: name, importer }) =>
        name.startsWith('./') && !/interpreter.index\.ts$/.test(importer)
          ? undefined
          : { path: 'left-out', external: true, sideEffects: false },
      );
      bundler.onEnd(({ metafile }) => {
        const imports = Object.values(metafile?.outputs ?? {}).flatMap((output) => output.imports);
        return { errors: imports.some((each) => each.path === 'left-out') ? [{ text: complaint }] : [] };
      });
    },
  };
}

const withoutNode = without(/^\.\/node\.js$/, "A page's worker uses interpreter/node.ts. Take that from the Platform.");
const withoutInterpreter = without(/\/interpreter\/index\.js$/, 'Of a page, only the worker may use the interpreter.');

export async function buildPage(root, grammars) {
  const bundle = (entryPoint, name, options) =>
    build({
      absWorkingDir: root,
      entryPoints: [entryPoint],
      outfile: `dist/page/${name}.js`,
      bundle: true,
      format: 'cjs',
      target: 'es2022',
      minify: true,
      legalComments: 'none',
      metafile: true,
      // The worker gives its modules a `require`, and nothing else can be loaded in a page.
      supported: { 'dynamic-import': false },
      plugins: [withoutInterpreter, editorWords],
      logLevel: 'warning',
      ...options,
    });
  const results = await Promise.all([
    bundle('web/page/writer.ts', 'writer', { format: 'esm' }),
    bundle('web/page/loader.ts', 'loader'),
    bundle('web/page/live/main.ts', 'packs/live'),
    bundle('web/page/worker/main.ts', 'packs/worker', {
      format: 'iife',
      loader: { '.ecl': 'text' },
      plugins: [withoutNode, grammars],
      external: PACKAGES,
      inject: ['web/page/worker/buffer.ts'],
    }),
    ...PACKAGES.map((name) =>
      bundle(name, `packs/${path.posix.basename(name)}`, {
        external: ['buffer', ...PACKAGES.filter((other) => other !== name)],
        plugins: [],
      }),
    ),
  ]);
  const notices = noticesOf(
    root,
    results.map(({ metafile }) => metafile),
  );
  const opening = 'This is part of ecl-kernel. It includes these packages, under these terms.\n';
  fs.writeFileSync(path.join(root, 'dist/page/NOTICES.txt'), [opening, notices, WITHIN_GRAPHVIZ].join('\n'));
}
