import { generateKeyPairSync } from 'node:crypto';
import { nativeName } from '../../../../interpreter/compiler/check/scopes/native.js';
import { Session } from '../../../../interpreter/index.js';
import { libraryModules } from '../../../../interpreter/library/std/index.js';
import { plainResult, run } from '../../../support/ecl.js';

/** These change the store, and have tests of their own. */
const TESTED_ELSEWHERE = /^(Std\.File|lib_fileservices)/;

const modules = libraryModules.filter(({ path }) => !TESTED_ELSEWHERE.test(path));

/** A name and a program, which ends in a comment with its value unless that varies. */
function examplesOf({ path, functions = [], generics = [], source = '' }) {
  const written = Array.from(
    source.matchAll(/@example (.*)\n[^]*?EXPORT (?:DATASET\(\w+\) )?[^(:]*?(\w+)(?:\(| :=)/g),
    ([, text, name]) => [`${path}.${name}`, `IMPORT ${path.split('.')[0]};\n${text}`],
  );
  return [
    ...[...functions, ...generics].map((native) => [`${path}.${nativeName(native)}`, native.example]),
    ...written,
  ];
}

const session = new Session();

beforeAll(() => {
  const { privateKey, publicKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  process.env.PRIVATE_KEY = privateKey.export({ type: 'pkcs8', format: 'pem' });
  process.env.PUBLIC_KEY = publicKey.export({ type: 'spki', format: 'pem' });
});

test.each(modules.flatMap(examplesOf))('the example of %s gives its stated value', (name, example) => {
  const [program, stated] = example.split(' // ');
  expect(program).toContain(name);
  const { status, results, diagnostics } = session.execute(program);
  expect([status, diagnostics.filter(({ code }) => code !== 'runtime')]).toEqual(['completed', []]);
  if (stated) expect(results.map(plainResult)).toEqual(run(stated, session));
});

test.each(modules.map((module) => [module.path, module]))('each member of %s has help', (_, module) => {
  const { functions = [], source = '', file = '' } = module;
  for (const { help } of functions) expect(help).toMatch(/^[A-Z].*\.$/);
  expect((source + file).match(/(?<!\*\/\s*)EXPORT \w.*\n(?! {2}|END)/g)).toBeNull();
});
