const fs = require('node:fs');
const path = require('node:path');
const peggy = require('peggy');

/**
 * Compiles a Peggy grammar to an ES module. Its first lines may hold `// @start A B`, the rules that a caller can
 * start from, and `// @include other.peggy`, further files of rules.
 */
function compileGrammar(file) {
  const read = (source) => ({ source, text: fs.readFileSync(source, 'utf8') });
  const main = read(file);
  const pragma = (name) =>
    [...main.text.matchAll(new RegExp(`^// @${name} (.*)$`, 'gm'))].flatMap((match) => match[1].split(' '));
  const included = pragma('include').map((name) => read(path.join(path.dirname(file), name)));
  return peggy.generate([main, ...included], { output: 'source', format: 'es', allowedStartRules: pragma('start') });
}

module.exports = { compileGrammar };
