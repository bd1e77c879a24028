// The rules that need types are in .oxlintrc.json, since Oxlint runs them in a tenth of the time.
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { importRule } from './scripts/import-rule.js';

const unusedNames = ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }];

const NUMBERED_OPERANDS = [
  "MemberExpression[computed=true][object.property.name='operands']",
  "MemberExpression[object.property.name='operands'][property.name=/^(at|slice|with)$/]",
  "VariableDeclarator[id.type='ArrayPattern'][init.property.name='operands']",
  "VariableDeclarator[id.type='ArrayPattern'][init.expression.property.name='operands']",
  "Property[key.name='operands'] > ArrayPattern",
].map((selector) => ({ selector, message: "Outside ir/, take a node's parts by their names." }));

/** One program is checked for all the source, so the type checker knows these outside web/ too. */
const BROWSER_ONLY = Object.keys(globals.browser).filter((name) => !(name in globals.node));

export default defineConfig(
  globalIgnores(['dist', 'site', '.venv', '.bench', '.windows']),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['tests/**/*.ts'],
    extends: [typescript.configs.recommended],
    rules: { '@typescript-eslint/no-unused-vars': unusedNames },
  },
  {
    files: ['interpreter/**/*.ts', 'kernel/**/*.ts', 'web/**/*.ts'],
    extends: [typescript.configs.strict],
    plugins: { project: { rules: { imports: importRule } } },
    rules: {
      'project/imports': 'error',
      eqeqeq: 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': unusedNames,
    },
  },
  {
    files: ['interpreter/**/*.ts', 'kernel/**/*.ts'],
    rules: { 'no-restricted-globals': ['error', ...BROWSER_ONLY] },
  },
  {
    files: ['interpreter/**/*.ts'],
    ignores: ['interpreter/ir/**', 'interpreter/storage/**', 'interpreter/library/std/**'],
    rules: { 'no-restricted-syntax': ['error', ...NUMBERED_OPERANDS] },
  },
);
