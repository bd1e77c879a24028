// Builds web/lab as a prebuilt extension of JupyterLab, in dist/labextension.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { editorWords } from './editor-words.js';

/** JupyterLab has one copy of each of these, which an extension must use too. */
const SHARED = [
  ...['@jupyterlab/*', '@lumino/*'],
  ...['@codemirror/language', '@codemirror/state', '@codemirror/view', '@lezer/common', '@lezer/highlight'],
];

/** Bundled packages can call these, which are newer than the copies in JupyterLab. */
const TOO_NEW = ['activateHover'];

export async function buildExtension(root) {
  const { name, version, description } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
  const folder = path.join(root, 'dist/labextension');
  const common = { absWorkingDir: root, bundle: true, target: 'es2022', metafile: true, logLevel: 'warning' };

  const plugins = await build({
    ...common,
    entryPoints: ['web/lab/index.ts'],
    outfile: 'plugins.js',
    write: false,
    format: 'cjs',
    minify: true,
    external: SHARED,
    loader: { '.svg': 'text' },
    plugins: [editorWords],
  });
  const textOf = (ending) => plugins.outputFiles.find((file) => file.path.endsWith(ending))?.text ?? '';
  const lacking = TOO_NEW.find((each) => textOf('.js').includes(each));
  if (lacking) throw new Error(`The extension uses ${lacking}, which JupyterLab does not have.`);
  const imports = [...new Set(plugins.metafile.outputs['plugins.js'].imports.map((each) => each.path))];

  const contents = `import { register } from './web/lab/container.js';
    register({ ...${JSON.stringify({ name, imports, style: textOf('.css') })}, load(module, require) {${textOf('.js')}} });`;
  // Browsers keep an extension's files for a year, so the name must change with the text.
  const entry = await build({
    ...common,
    stdin: { contents, resolveDir: root },
    outdir: folder,
    entryNames: 'static/remoteEntry.[hash]',
    minify: true,
  });

  const load = path.posix.relative('dist/labextension', Object.keys(entry.metafile.outputs)[0]);
  const jupyterlab = { extension: true, _build: { load, extension: './extension' } };
  fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify({ name, version, description, jupyterlab }));
}
