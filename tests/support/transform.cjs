// Lets jest load the source as the build does: TypeScript through esbuild, grammars through Peggy, ECL as text.
const { createHash } = require('node:crypto');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { transformSync } = require('esbuild');
const { compileGrammar } = require('../../scripts/grammar.cjs');

const LOADERS = { '.ts': 'ts', '.js': 'js', '.peggy': 'js', '.ecl': 'text', '.hpp': 'text', '.py': 'text' };

// A grammar includes other files, so its own text does not identify it.
const sourceOf = (text, file) => (file.endsWith('.peggy') ? compileGrammar(file) : text);

module.exports = {
  getCacheKey: (text, file) => createHash('sha1').update(file).update(sourceOf(text, file)).digest('hex'),
  process: (text, file) =>
    transformSync(sourceOf(text, file), {
      loader: LOADERS[path.extname(file)],
      format: 'cjs',
      target: 'node20',
      sourcefile: file,
      sourcemap: 'inline',
      define: { 'import.meta.url': JSON.stringify(pathToFileURL(file).href) },
    }),
};
