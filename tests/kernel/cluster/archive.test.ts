import { positionOf, Session, textOf } from '../../../interpreter/index.js';
import { scratchFolder } from '../../support/command.js';
import { failure, run, value } from '../../support/ecl.js';
import { unpack } from './unpack.js';

/** No such function is known here, so it stands for anything that only a cluster supports. */
const REMOTE = 'ONLYTHERE(1)';

function after(...cells: string[]): Session {
  const session = new Session({ workingFolder: scratchFolder() });
  for (const cell of cells) run(cell, session);
  return session;
}

/** The lines of the query, without the empty action that ends it. */
function query(session: Session, cell: string): string[] {
  const lines = unpack(session.archive(cell).xml).query.split('\n');
  expect(lines.pop()).toBe('EVALUATE(0);');
  return lines;
}

describe('the definitions that are sent', () => {
  test('are those that the cell needs, with no earlier action', () => {
    const session = after("a := 1; unused := 2; OUTPUT('once');", 'b := a + 1;\nb;');
    expect(query(session, 'b * 2')).toEqual(['a := 1;', 'b := a + 1;', 'b * 2;']);
  });

  test('are the latest, each before its users', () => {
    const session = after('a := 1; b := a + 1;', 'c := 5;', 'a := c;');
    expect(query(session, 'b;')).toEqual(['c := 5;', 'a := c;', 'b := a + 1;', 'b;']);
  });

  test("follow the cell's own where they depend on them", () => {
    expect(query(after('a := 1; b := a + 1;'), 'EXPORT a := 7; b;')).toEqual(['a := 7;', 'b := a + 1;', 'b;']);
  });

  test('keep their order when a field shares a name with one of them', () => {
    const cells = ['ds := DATASET([{1}], {INTEGER n});', 'big := ds(n > 0);', 'n := COUNT(big);'];
    const session = after(...cells, cells[1]);
    expect(query(session, 'big;')).toEqual([cells[0], cells[1], 'big;']);
    expect(query(session, 'n;')).toEqual([...cells, 'n;']);
  });

  test.each([
    "x := RECORD STRING type; IFBLOCK(SELF.type = 'a') INTEGER n; END; END;",
    'x := MODULE EXPORT f(INTEGER n) := FUNCTION m := n; RETURN m; END; END;',
    '{INTEGER n} x(INTEGER m) := TRANSFORM SELF.n := m; END;',
    'x(a) := MACRO a := RECORD #IF(TRUE) INTEGER n; #END END; ENDMACRO;',
    "x := #IF(TRUE) ';' #ELSE 2 #END;",
    "x := 1 : STORED('x');",
  ])('are whole: %s', (definition) => {
    expect(query(after(`1; ${definition} 2;`), 'f(x);')).toEqual([definition, 'f(x);']);
  });

  test('include the latest of each directive', () => {
    const session = after("#OPTION('a', 1); #OPTION('b', 1); #STORED('s', 1)", "#OPTION('a', 2); 1;");
    expect(query(session, "#CONSTANT('s', 3); 4;")).toEqual([
      "#OPTION('a', 2);",
      "#OPTION('b', 1);",
      "#CONSTANT('s', 3);",
      '4;',
    ]);
  });

  test('are none for a cell with no code', () => expect(after().archive('// a remark')).toBeUndefined());
});

describe('macros and templates', () => {
  const TWICE = 'Twice(n, result) := MACRO result := 2 * n; ENDMACRO;';
  const NOISY = "Noisy(result) := MACRO #UNIQUENAME(t) %t% := 20; OUTPUT('noise'); result := %t% + 1; ENDMACRO;";

  test('a call that only defines is sent as it was written, and once when its cell is run again', () => {
    const session = after(TWICE, 'Twice(4, eight);');
    expect(query(session, 'eight;')).toEqual([TWICE, 'Twice(4, eight);', 'eight;']);
    expect(query(session, 'Twice(5, eight); eight;')).toEqual([TWICE, 'Twice(5, eight);', 'eight;']);
  });

  test.each([
    ['a call that also acts', [NOISY, 'Noisy(x);'], [21]],
    ['an #IF that also acts', ["#IF(TRUE) x := 3; OUTPUT('noise'); #END"], [3]],
    [
      'a call whose names are partly replaced',
      ['Both() := MACRO y := 1; x := y + 1; ENDMACRO; Both();', 'y := 10;'],
      [11],
    ],
    [
      'symbols that have since changed',
      ['#DECLARE(n) #SET(n, 1) a := %n%;', '#SET(n, 20) b := %n%; x := b + a;'],
      [21],
    ],
  ])('%s gives the same value and no other result', (_, cells, results) => {
    expect(run(query(after(...cells), 'x;').join('\n'))).toEqual(results);
  });

  test('a symbol from an earlier cell is declared again', () => {
    const session = after("k := 2; #DECLARE(s) #SET(s, 'k + LENGTH(\\'a\\')')");
    expect(run(query(session, '%s%;').join('\n'))).toEqual([3]);
  });

  test('a call that yields what only the cluster supports still defines its names', () => {
    const session = after(`M(result) := MACRO result := ${REMOTE}; OUTPUT('noise'); ENDMACRO;`);
    session.adopt('M(x);');
    expect(query(session, 'x;')).toEqual(['x := ONLYTHERE ( 1 ) ;', 'x;']);
  });
});

describe('a cell that the cluster has compiled', () => {
  test('defines nothing until it is adopted', () => {
    const session = after('a := 1; b := a;');
    session.archive("a := 2; c := 3; #STORED('s', 5);");
    expect(run("b; s := 0 : STORED('s'); s;", session)).toEqual([1, 0]);
    expect(failure('c', session).code).toBe('unknown-name');
  });

  test('leaves what compiles here usable, and no stale value for what does not', () => {
    const session = after('a := 1; early := a;');
    session.adopt(`IMPORT Far; a := ${REMOTE}; b := a + Far.n; c := 3; ${REMOTE};`, { name: 'Cell 2' });
    expect(query(session, 'b;')).toEqual([`a := ${REMOTE};`, 'IMPORT Far;', 'b := a + Far.n;', 'b;']);
    expect(value('c', session)).toBe(3);
    expect(failure('early', session)).toMatchObject({ at: 'ONLYTHERE', span: { source: { name: 'Cell 2' } } });
    expect(value('a := 5; early;', session)).toBe(5);
  });

  test('keeps an import whose names are not known', () => {
    const session = after();
    session.adopt('IMPORT * FROM Far;');
    expect(query(session, 'n;')).toEqual(['IMPORT * FROM Far;', 'n;']);
  });
});

describe('a dataset from a file of this machine', () => {
  const odd = { s: "it's \\ \t", u: 'é😀', d: -1.25, r: 1e300, b: true, ns: [1, 2], at: { x: 1 }, kids: [{ k: 'a' }] };
  const files = {
    'plain.csv': 'id,town\n-9223372036854775808,Oslo\n2,Rome\n',
    'odd.json': JSON.stringify([odd, { ...odd, ns: [], kids: [] }]),
    'reals.csv': 'r\n1e-7\ninf\n-2.5\n',
    'long.csv': `n\n${'1\n'.repeat(10_001)}`,
    'wide.csv': `s\n${`${'x'.repeat(1000)}\n`.repeat(1001)}`,
  };
  const workingFolder = scratchFolder(files);
  function declared(file: string) {
    const session = new Session({ workingFolder });
    return { session, ecl: session.declareFile(file, 'ds').ecl };
  }

  test.each(['plain.csv', 'odd.json', 'reals.csv'])('goes with its rows: %s', (file) => {
    const { session, ecl } = declared(file);
    const pasted = query(session, `${ecl} ds;`);
    const rows = run(`${ecl} ds;`, session);
    expect(query(session, 'ds;')).toEqual(pasted);
    expect(run(pasted.join('\n'), after())).toEqual(rows);
  });

  test.each(['long.csv', 'wide.csv'])('is refused if it is large: %s', (file) => {
    const { session, ecl } = declared(file);
    run(ecl, session);
    expect(() => session.archive('COUNT(ds);')).toThrow('too large to send to a cluster');
  });

  test("is left for the cluster's landing zone if it is not here", () => {
    expect(query(after(declared('plain.csv').ecl), 'ds;').join('\n')).toContain('~file::localhost::plain.csv');
  });
});

describe('imported files', () => {
  const files = {
    'Tools/Add.ecl': '\n\n  IMPORT $; IMPORT $.^.Base AS B;\nEXPORT Add(n) := n + $.Inner.One + B.Zero; // é <&>',
    'Tools/Inner/One.ecl': 'EXPORT One := 1;',
    'Tools/Unused.ecl': 'EXPORT Unused := 1;',
    'Base/Zero.ecl': 'EXPORT Zero := 0;',
    'Private/Add.ecl': 'EXPORT Add := 1;',
    'Top.ecl': 'EXPORT Top := 40;',
  };
  const session = () => new Session({ workingFolder: scratchFolder(files) });
  const sent = (cell: string) => Object.keys(unpack(session().archive(cell).xml).files).sort();

  test.each([
    ['IMPORT Tools, Std; Tools.Add(1);', ['Base/Zero.ecl', 'Tools/Add.ecl', 'Tools/Inner/One.ecl']],
    ['IMPORT One FROM Tools.Inner; One;', ['Tools/Inner/One.ecl']],
    ['IMPORT * FROM Base; Zero;', ['Base/Zero.ecl']],
    ['IMPORT Tools.Inner AS T; EVALUATE(T);', ['Tools/Inner/One.ecl']],
    ['$.Top;', ['Top.ecl']],
    ['Top := 1; Private := 2; Top + Private;', []],
  ])('%s', (cell, names) => expect(sent(cell)).toEqual(names));

  test('with the modules of the session, are all that the query needs', () => {
    const own = session();
    own.defineFile('Cells.Total', 'IMPORT Tools, Top; EXPORT Total := Tools.Add(Top);');
    run('IMPORT Cells; IMPORT Private;', own);
    const archive = unpack(own.archive('Cells.Total').xml);
    expect(Object.keys(archive.files)).not.toContain('Private/Add.ecl');
    expect(value(archive.query, new Session({ workingFolder: scratchFolder(archive.files) }))).toBe(41);
  });

  test('a place in what was sent leads back to its cell or file', () => {
    const own = session();
    own.execute("IMPORT Tools;\n\n  s := 'é€'; t :=\n s + Tools.Add(1);", { name: 'Cell 1' });
    const archive = own.archive("\n 'é' + t;", { name: 'Cell 2' });
    const place = (file: string, line: number, column: number) => {
      const span = archive.locate(file, line, column);
      return span && [span.source.name, positionOf(span).line, positionOf(span).column, textOf(span)];
    };
    expect(place('notebook-cell.ecl', 3, 1)).toEqual(['Cell 1', 3, 14, 't']);
    expect(place('notebook-cell.ecl', 4, 6)).toEqual(['Cell 1', 4, 6, 'Tools']);
    expect(place('notebook-cell.ecl', 5, 8)).toEqual(['Cell 2', 2, 8, 't']);
    expect(place('Tools/Add.ecl', 2, 8)).toEqual(['Tools/Add.ecl', 4, 8, 'Add']);
    expect(place('std/Str.ecl', 2, 8)).toBeUndefined();
  });
});
