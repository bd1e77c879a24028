import { execFileSync } from 'node:child_process';
import { command, scratchFolder } from '../../../../support/command.js';
import { failure, run, value } from '../../../../support/ecl.js';
import { withoutFifos, withVariable, workingFolder } from './folder.js';

const { session, write } = workingFolder();

const IMPORTS = 'IMPORT Python3 AS Python; IMPORT JavaScript;';
const RECORDS = `Pet := {STRING name, UNSIGNED1 legs};
Owner := {UTF8 name, SET OF REAL scores, DATASET(Pet) pets, Pet favourite};
owners := DATASET([{U'Zoë', [1.5], [{'Rex', 4}, {'Tweety', 2}], {'Rex', 4}}], Owner);`;

const embed = (language: string, header: string, code: string, options = '') =>
  `${IMPORTS} ${header} := EMBED(${language}${options})\n${code}\nENDEMBED;\n`;

describe.each(['Python', 'JavaScript'])('%s', (language) => {
  test.each([
    ['BOOLEAN', 'TRUE'],
    ['INTEGER', '-9223372036854775807'],
    ['UNSIGNED', '18446744073709551615'],
    ['REAL', '1.0e300'],
    ['DECIMAL9_2', '12.34'],
    ['STRING', "'caf\\351\\n'"],
    ['STRING4', "'ab'"],
    ['UTF8', "U'€ 😀'"],
    ['DATA', "x'00FF'"],
    ['SET OF STRING', "['a', '']"],
    ['Owner', 'owners[1]'],
    ['DATASET(Owner)', 'owners'],
  ])('gives back a %s unchanged', (type, argument) => {
    const code = `${RECORDS}${embed(language, `${type} f(${type} x)`, 'x')}${type} given := ${argument};`;
    const [returned, given] = run(`${code} f(given); given;`, session());
    expect(returned).toEqual(given);
  });

  test.each([
    ['INTEGER', "'7'", "f returned the text '7' where INTEGER8 is declared."],
    ['STRING', '7', 'f returned 7 where STRING is declared.'],
    ['DATASET(Pet)', "[['Rex', 'four']]", 'where UNSIGNED1 is declared in the field legs.'],
    ['Pet', '[1, 2, 3]', 'a list of 3 where a row of 2 fields is declared.'],
    ['Pet', "return {'name': 'Rex'}", 'nothing where UNSIGNED1 is declared in the field legs.'],
  ])('refuses as a %s the value %s', (type, code, message) =>
    expect(failure(`${RECORDS}${embed(language, `${type} f()`, code)} f();`, session()).message).toContain(message),
  );

  test('a mistake points at its line', () => {
    for (const code of ['a = 1\nreturn missing + 1', 'a = 1\nreturn missing + )']) {
      expect(failure(`${embed(language, 'INTEGER f()', code)} f();`, session())).toMatchObject({ line: 3 });
    }
  });

  test('PERSIST says how long shared globals last', () => {
    const count = {
      Python: "globals()['n'] = globals().get('n', 0) + 1\nreturn n",
      JavaScript: 'globalThis.n = (globalThis.n ?? 0) + 1',
    }[language]!;
    const twoCells = (lifetime: string) =>
      [1, 2].map(() => value(`${embed(language, 'INTEGER f()', count, ` : PERSIST('${lifetime}')`)} f();`, session()));
    expect([twoCells('workunit'), twoCells('global')]).toEqual([
      [1, 1],
      [1, 2],
    ]);
  });
});

test('Python takes rows as named tuples, and may yield its own', () => {
  const code = '  for owner in ds:\n    for pet in owner.pets:\n      yield (pet.name.upper(), pet.legs)';
  expect(
    value(`${RECORDS}${embed('Python', 'DATASET(Pet) f(DATASET(Owner) ds)', code)} f(owners);`, session()),
  ).toEqual([
    { name: 'REX', legs: 4 },
    { name: 'TWEETY', legs: 2 },
  ]);
});

test.each(['  n = 1\r\n\r\n  return n\r', '# flush left\n\tn = 1\n\treturn n', '  1'])(
  'Python may be indented: %j',
  (code) => expect(value(`${embed('Python', 'INTEGER f()', code)} f();`, session())).toBe(1),
);

test('a Decimal from Python keeps all its digits', () => {
  const code = embed('Python', 'DECIMAL30_2 f()', "from decimal import *\nreturn Decimal('1234567890123456789012.34')");
  expect(value(`${code} f()`, session())).toBe('1234567890123456789012.34');
});

test('IMPORT calls a function of a module, and sees it change', () => {
  for (const factor of [2, 3]) {
    write('scaling.py', `def scale(n):\n    return n * ${factor}\n`);
    expect(value(`${IMPORTS} INTEGER f(INTEGER n) := IMPORT(Python, 'scaling.scale'); f(7);`, session())).toBe(
      7 * factor,
    );
  }
});

test('Python is started again after it ends, and its absence is explained', () => {
  const ending = `${embed('Python', 'f()', 'import os\nos._exit(1)')} f();`;
  const adding = `${IMPORTS} INTEGER f(INTEGER n) := EMBED(Python, 'n + 1'); f(1);`;
  expect(failure(ending, session()).message).toMatch(/^Python ended unexpectedly/);
  expect(withVariable('ECL_PYTHON', './none', () => failure(adding, session())).message).toMatch(/none cannot be run/);
  expect(value(adding, session())).toBe(2);
});

test('with no mkfifo, and Python by another name, calls and prints stay apart', () => {
  const body = "import os\nprint('é', n)\nos.write(1, b'raw\\n')\nif n == 3: os._exit(1)\nreturn 'x' * 100000 * n";
  const code = `${embed('Python', 'STRING f(INTEGER n)', body)} LENGTH(f(1)) + LENGTH(f(2)); f(3);`;
  const cwd = scratchFolder({ 'main.ecl': code });
  // What PATH calls python3 may be a script, which needs other programs.
  const py = execFileSync('python3', ['-c', 'import sys; print(sys.executable)'], { encoding: 'utf8' }).trim();
  const { stdout, stderr } = withoutFifos({ py }, () => command(['run', 'main.ecl'], { cwd }));
  expect(stdout).toMatch(/^é 1\nraw\né 2\nraw\n[^]*300000/);
  expect(stderr).toContain('Python ended unexpectedly');
});

test('JavaScript may declare constants in every call', () => {
  const code = embed('JavaScript', 'INTEGER f(INTEGER n)', 'const twice = 2 * n;\ntwice + 1;');
  expect(value(`${code} f(1) + f(2)`)).toBe(8);
});

test.each([
  ["INTEGER f() := EMBED(Python, '1');", 'The language Python has not been imported.'],
  ["IMPORT Java; INTEGER f() := IMPORT(Java, 'A.b:()I');", 'Embedded Java is not supported.'],
  ["IMPORT Std; INTEGER f() := EMBED(Std, '1');", 'This is not a language.'],
])('refuses %s', (code, message) => expect(failure(code).message).toBe(message));

test('a set from a function that is marked FOLD compares item by item, as one that is written out does', () => {
  const same = (options) =>
    value(
      `${embed('JavaScript', 'SET OF STRING same(SET OF STRING3 given)', 'given', options)} same(['a']) = ['a'];`,
      session(),
    );
  expect([same(' : FOLD'), same('')]).toEqual([true, false]);
});
