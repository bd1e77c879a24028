// An ESLint rule that keeps imports pointing one way. It resolves each path, so it holds at any depth of folder.
import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** The folders of `interpreter/`. Each may import only those before it. */
const LAYERS = [
  'diagnostics',
  'types',
  'values',
  'formats',
  'disk',
  'bridge',
  'duckdb',
  'store',
  'exchange',
  'runtime',
  'ir',
  'emit',
  'engine',
  'syntax',
  'expand',
  'check',
  'builtins',
  'std',
  'session',
];

/** The layers that deal only in text and tokens, with all that they may import. */
const NARROWED = { syntax: ['diagnostics'], expand: ['diagnostics', 'types', 'values', 'formats', 'syntax'] };

const COMPILER_STAGES = ['ir', 'emit', 'syntax', 'expand', 'check', 'builtins'];
const INPUT_OUTPUT = /^((node:)?(fs|child_process|net)|@duckdb|zeromq)(\/|$)/;

const root = fileURLToPath(new URL('..', import.meta.url));
const partsOf = (file) => path.relative(root, file).split(path.sep);

/** Why `file` may not import `specifier`, if it may not. */
function objection(file, specifier) {
  const [area, layer] = partsOf(file);
  if (!specifier.startsWith('.')) {
    const forbidden = area === 'interpreter' && COMPILER_STAGES.includes(layer) && INPUT_OUTPUT.test(specifier);
    return forbidden ? `${layer} is a compiler stage, and is handed its input and output.` : undefined;
  }

  const [targetArea, targetLayer] = partsOf(path.resolve(path.dirname(file), specifier));
  if (area === 'kernel') {
    const internal = targetArea === 'interpreter' && targetLayer !== 'index.js';
    return internal ? 'The kernel uses the interpreter only through interpreter/index.ts.' : undefined;
  }
  if (targetArea === 'kernel') return 'The interpreter knows nothing of the kernel.';
  if (targetArea !== 'interpreter' || layer === 'index.ts' || layer === targetLayer) return undefined;
  if (!LAYERS.includes(layer)) return `${layer} has no place among the layers in scripts/import-rule.js.`;

  const allowed = NARROWED[layer] ?? LAYERS.slice(0, LAYERS.indexOf(layer));
  return allowed.includes(targetLayer) ? undefined : `${layer} may import only ${allowed.join(', ') || 'itself'}.`;
}

export const importRule = {
  meta: { type: 'problem', schema: [] },
  create: (context) => ({
    'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration'({ source }) {
      const message = typeof source?.value === 'string' && objection(context.filename, source.value);
      if (message) context.report({ node: source, message });
    },
  }),
};
