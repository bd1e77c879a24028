// Builds web/page into dist/page: what `publish` writes a page with, and the scripts that a live page carries.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { editorWords } from './editor-words.js';
import { inputsOf, noticesOf } from './notices.js';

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
  const own = { absWorkingDir: root, plugins: [withoutInterpreter, editorWords] };
  const bundles = await Promise.all([
    bundle('web/page/writer.ts', 'writer', { ...own, format: 'esm' }),
    bundle('web/page/loader.ts', 'loader', own),
    bundle('web/page/live/main.ts', 'packs/live', own),
    bundle('web/page/worker/main.ts', 'packs/worker', {
      absWorkingDir: root,
      format: 'iife',
      loader: { '.ecl': 'text' },
      plugins: [withoutNode, grammars],
      external: PACKAGES,
      inject: ['web/page/worker/buffer.ts'],
    }),
    bundlePackages(root),
  ]).then((results) => results.flat());

  const folder = path.join(root, 'dist/page');
  fs.mkdirSync(path.join(folder, 'packs'), { recursive: true });
  for (const { name, text } of bundles) fs.writeFileSync(path.join(folder, `${name}.js`), text);
  const notices = noticesOf(
    root,
    bundles.flatMap(({ inputs }) => inputs),
  );
  const opening = 'This is part of ecl-kernel. It includes these packages, under these terms.\n';
  fs.writeFileSync(path.join(folder, 'NOTICES.txt'), [opening, notices, WITHIN_GRAPHVIZ].join('\n'));
}

async function bundle(entryPoint, name, options) {
  const { outputFiles, metafile } = await build({
    entryPoints: [entryPoint],
    bundle: true,
    outfile: `${name}.js`,
    write: false,
    format: 'cjs',
    target: 'es2022',
    minify: true,
    legalComments: 'none',
    metafile: true,
    // The worker gives its modules a `require`, and nothing else can be loaded in a page.
    supported: { 'dynamic-import': false },
    logLevel: 'warning',
    ...options,
  });
  const [script, style] = ['.js', '.css'].map((ending) => outputFiles.find((file) => file.path.endsWith(ending))?.text);
  // A stylesheet that the script imports goes ahead of the page's own, which may then overrule it.
  const styling = `document.head.querySelector('style').prepend(${JSON.stringify(style)});\n`;
  return { name, text: style ? script + styling : script, inputs: inputsOf(metafile) };
}

/** These would take a third of the build's time, so they are kept until a package or this script changes. */
async function bundlePackages(root) {
  const cache = path.join(root, 'node_modules/.cache/ecl-kernel-page.json');
  const sources = [path.join(root, 'package-lock.json'), new URL(import.meta.url)];
  const key = sources.reduce((hash, file) => hash.update(fs.readFileSync(file)), createHash('sha256')).digest('hex');
  const kept = fs.existsSync(cache) && JSON.parse(fs.readFileSync(cache, 'utf8'));
  if (kept?.key === key) return kept.bundles;

  const bundles = await Promise.all(
    PACKAGES.map((name) => {
      const external = ['buffer', ...PACKAGES.filter((other) => other !== name)];
      return bundle(name, `packs/${path.posix.basename(name)}`, { absWorkingDir: root, external });
    }),
  );
  const draft = `${cache}.${process.pid}`;
  fs.mkdirSync(path.dirname(cache), { recursive: true });
  fs.writeFileSync(draft, JSON.stringify({ key, bundles }));
  fs.renameSync(draft, cache);
  return bundles;
}
