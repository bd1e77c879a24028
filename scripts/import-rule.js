// An ESLint rule that keeps imports pointing one way. It resolves each path, so it holds at any depth of folder.
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

/**
 * For each folder of `interpreter/` that has an order, its members from the bottom up. One may import only those before
 * it. A type may come from anywhere in the checker, since its entities and its scopes describe each other.
 */
const ORDERS = {
  '': ['language', 'storage', 'ir', 'engines', 'compiler', 'library', 'machine', 'session', 'node.ts', 'index.ts'],
  compiler: ['syntax', 'expand', 'check', 'passes'],
  'compiler/check': [
    ...['core', 'binding', 'conversions', 'workflow', 'scopes', 'records', 'expressions', 'datasets', 'patterns'],
    ...['foreign', 'reading', 'checker.ts'],
  ],
  library: ['builtins', 'std'],
};

/** The folders that may import less than their place allows, with all that they may. */
const NARROWED = {
  machine: ['language', 'storage', 'ir', 'engines/javascript'],
  'compiler/syntax': ['language/diagnostics'],
  'compiler/expand': ['language', 'storage/formats', 'compiler/syntax'],
  'compiler/passes': ['language', 'storage', 'ir', 'compiler'],
  'library/builtins': ['language', 'storage', 'ir', 'compiler'],
};

/**
 * Only these are tied to Node.js. Everything else reaches the machine through the interface in `machine/machine.ts`,
 * which the session hands to it, and so can be bundled for a browser.
 */
const NODE_SIDE = ['machine', 'engines/duckdb', 'node.ts', 'index.ts'];
const MACHINE_INTERFACE = 'machine/machine.ts';
/** The limits import nothing, so a process that must start quickly can have them without the interpreter. */
const FOR_THE_KERNEL = ['interpreter/index.ts', 'interpreter/language/diagnostics/limits.ts'];
const NATIVE_PACKAGES = /^(koffi|@duckdb\/)/;

const root = fileURLToPath(new URL('..', import.meta.url));
const nameOf = (file) => path.relative(root, file).replaceAll(path.sep, '/').replace(/\.js$/, '.ts');
const isIn = (file, folder) => `${file}/`.startsWith(`${folder}/`);
const isNodeSide = (file) => NODE_SIDE.some((each) => isIn(file, each));
const mayUseNode = (file) => isIn(file, 'kernel') || isIn(file, 'interpreter/machine');
const USE_THE_MACHINE = 'Use the Machine that the session hands over.';

/** Why one file of the interpreter may not import another, if it may not. */
function wrongDirection(from, to, isType) {
  if (isType && to === MACHINE_INTERFACE) return undefined;
  if (!isType && isNodeSide(to) && !isNodeSide(from)) return `${to} needs Node.js. ${USE_THE_MACHINE}`;
  // The tables of that engine live in the thread's one DuckDB, and outlast any workunit that could hand it over.
  if (isIn(from, 'engines/duckdb') && to === 'machine/duckdb/database.ts') return undefined;
  for (const [folder, allowed] of Object.entries(NARROWED)) {
    if (isIn(from, folder) && ![folder, ...allowed].some((each) => isIn(to, each)))
      return `${folder} may import only ${allowed.join(', ')}.`;
  }
  const [source, target] = [from.split('/'), to.split('/')];
  const depth = source.findIndex((name, index) => name !== target[index]);
  const folder = source.slice(0, depth).join('/');
  const order = ORDERS[folder];
  if (!order || (isType && folder === 'compiler/check')) return undefined;
  const stranger = [source[depth], target[depth]].find((name) => !order.includes(name));
  if (stranger) return `${stranger} has no place in the order of scripts/import-rule.js.`;
  const isBelow = order.indexOf(target[depth]) < order.indexOf(source[depth]);
  return isBelow ? undefined : `${source[depth]} stands below ${target[depth]}, and may not import it.`;
}

/** Why `file` may not import `specifier`, if it may not. */
function objection(file, specifier, isType) {
  if (!specifier.startsWith('.')) {
    const needsNode = !isType && (isBuiltin(specifier) || NATIVE_PACKAGES.test(specifier));
    return needsNode && !mayUseNode(nameOf(file))
      ? `Only machine/ may import ${specifier}. ${USE_THE_MACHINE}`
      : undefined;
  }
  const [from, to] = [nameOf(file), nameOf(path.resolve(path.dirname(file), specifier))];
  if (isIn(to, 'web') && !isIn(from, 'web')) return 'Only web/ runs in a browser.';
  if (isIn(to, 'web/lab') && !isIn(from, 'web/lab')) return 'Only web/lab/ knows JupyterLab.';
  // That module runs only in the build, and cannot wait for `loadGlossary`.
  if (from === 'web/editor/words.ts' && to === 'interpreter/session/glossary/index.ts') return undefined;
  if (!isIn(from, 'interpreter')) {
    const isInternal = isIn(to, 'interpreter') && !FOR_THE_KERNEL.includes(to);
    return isInternal ? 'The kernel uses the interpreter only through interpreter/index.ts.' : undefined;
  }
  if (isIn(to, 'kernel')) return 'The interpreter knows nothing of the kernel.';
  const inside = (name) => name.slice('interpreter/'.length);
  return isIn(to, 'interpreter') ? wrongDirection(inside(from), inside(to), isType) : undefined;
}

export const importRule = {
  meta: { type: 'problem', schema: [] },
  create: (context) => ({
    'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration'(node) {
      const { source, importKind, exportKind } = node;
      const isType = (importKind ?? exportKind) === 'type';
      const message = typeof source?.value === 'string' && objection(context.filename, source.value, isType);
      if (message) context.report({ node: source, message });
    },
    Program(program) {
      if (mayUseNode(nameOf(context.filename))) return;
      const { set, through } = context.sourceCode.getScope(program);
      const uses = set.get('process')?.references ?? through.filter(({ identifier }) => identifier.name === 'process');
      for (const { identifier } of uses)
        context.report({ node: identifier, message: `Only machine/ may use the process. ${USE_THE_MACHINE}` });
    },
  }),
};
