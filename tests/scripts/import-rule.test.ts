import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const CASES: [file: string, code: string, allowed: boolean][] = [
  ['interpreter/compiler/check/core/a.ts', "import '../../../ir/b.js'", true],
  ['interpreter/ir/a.ts', "import '../compiler/check/b.js'", false],
  ['interpreter/ir/deep/a.ts', "export * from '../../engines/b.js'", false],
  ['interpreter/library/std/deep/a.ts', "import '../../builtins/b.js'", true],
  ['interpreter/library/builtins/a.ts', "import '../../engines/javascript/b.js'", false],
  ['interpreter/compiler/expand/a.ts', "import '../syntax/b.js'", true],
  ['interpreter/compiler/syntax/a.ts', "import '../../language/types/b.js'", false],
  ['interpreter/compiler/check/records/a.ts', "import '../scopes/b.js'", true],
  ['interpreter/compiler/check/scopes/a.ts', "import '../records/b.js'", false],
  ['interpreter/compiler/passes/a.ts', "import '../../engines/duckdb/b.js'", false],
  ['interpreter/machine/a.ts', "import 'node:fs'; import '../engines/javascript/b.js'; process.pid", true],
  ['interpreter/machine/a.ts', "import '../compiler/b.js'", false],
  ['interpreter/node.ts', "import './machine/node.js'", true],
  ['interpreter/session/a.ts', "import '../machine/node.js'", false],
  ['interpreter/engines/duckdb/a.ts', "import '../../machine/duckdb/database.js'", true],
  ['interpreter/engines/duckdb/a.ts', "import '../../machine/node.js'", false],
  ['interpreter/engines/javascript/a.ts', "import '../duckdb/b.js'", false],
  ['interpreter/storage/a.ts', "import type { Machine } from '../machine/machine.js'", true],
  ['interpreter/storage/a.ts', "import type { Bridge } from '../machine/threads/bridge.js'", false],
  ['interpreter/library/std/a.ts', "import 'node:crypto'", false],
  ['interpreter/library/std/a.ts', "import('fs')", false],
  ['interpreter/storage/a.ts', "import '@duckdb/node-bindings'", false],
  ['interpreter/compiler/check/core/a.ts', 'process.env', false],
  ['interpreter/engines/javascript/a.ts', "import * as process from './process.js'; process.rows", true],
  ['interpreter/stranger/a.ts', "import '../language/b.js'", false],
  ['interpreter/session/a.ts', "import '../index.js'", false],
  ['interpreter/index.ts', "import '../kernel/b.js'", false],
  ['kernel/render/a.ts', "import '../../interpreter/index.js'", true],
  ['kernel/a.ts', "import '../interpreter/language/types/type.js'", false],
];

// The rule is an ES module, which jest does not load.
const SCRIPT = `
  import { Linter } from 'eslint';
  import typescript from 'typescript-eslint';
  import { importRule } from './scripts/import-rule.js';
  const languageOptions = { parser: typescript.parser };
  const config = { files: ['**/*.ts'], languageOptions, plugins: { p: { rules: { importRule } } }, rules: { 'p/importRule': 'error' } };
  const allowed = (file, code) => new Linter().verify(code, config, process.cwd() + '/' + file).length === 0;
  console.log(JSON.stringify(JSON.parse(process.argv[1]).map(([file, code]) => [file, code, allowed(file, code)])));`;

test('imports point one way', () => {
  const cwd = fileURLToPath(new URL('../..', import.meta.url));
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', SCRIPT, JSON.stringify(CASES)], { cwd });
  expect(JSON.parse(String(output))).toEqual(CASES);
});
