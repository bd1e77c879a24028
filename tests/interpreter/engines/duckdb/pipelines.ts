// Random ECL programs. Every step gives rows of one layout, so any steps can follow each other.
import fc from 'fast-check';

export const one = fc.constantFrom;

/** A template whose holes are filled by arbitraries. */
export const ecl = (parts, ...holes) =>
  fc.tuple(...holes).map((values) => parts.reduce((text, part, index) => text + values[index - 1] + part));

export const LAYOUT = `R := {INTEGER8 i, UNSIGNED8 u, INTEGER1 b, REAL8 x, DECIMAL7_2 d, STRING s, STRING3 f, UTF8 t, BOOLEAN y};`;

/** Data for which the SQL needs no corrections, and data that needs them all. */
export const TAME = {
  integer: one('0', '1', '2', '3', '7', '100'),
  real: one('0.0', '0.5', '1.0', '2.25', '100.0'),
  decimal: one('0D', '1.5D', '2.25D', '10D'),
  text: one("'a'", "'b'", "'ab'", "'B'", "'12'", "''"),
  unicode: one("U8'a'", "U8'b'", "U8'B'", "U8'_'", "U8''"),
};
export const HOSTILE = {
  integer: one(
    '0',
    '1',
    '-1',
    '2',
    '-7',
    '127',
    '128',
    '4294967296',
    '9007199254740993',
    '9223372036854775807',
    '-9223372036854775807-1',
    '18446744073709551615',
  ),
  real: one('0.0', '0.5', '-0.5', '2.5', '-1.0', '1024.0', '-0.0'),
  decimal: one('0D', '0.01D', '-0.05D', '99999.99D', '-99999.99D', '1.5D'),
  text: one(
    "''",
    "' '",
    "'a'",
    "'a '",
    "'a\\t'",
    "' a'",
    "'\\''",
    `'"'`,
    "'\\\\'",
    "'\\000'",
    "'\\351'",
    "'a\\240'",
    "'-12x'",
    "' 1.5e1'",
    "'\\'); DROP TABLE t1; --'",
    "'`${x}`'",
    "'a long piece of text'",
  ),
  unicode: one("U8''", "U8'a'", "U8'a '", "U8'A'", "U8'é'", "U8'z'", "U8'\\''", "U8'😀'", "U8'a\\t'"),
};

export function expressions(values, row) {
  const field = (...names) => one(...names.map((name) => row + name));
  const nested = (leaf, ...forms) =>
    fc.oneof({ maxDepth: 3, depthIdentifier: 'expression' }, leaf, leaf, leaf, fc.oneof(...forms));
  return fc.letrec((tie) => {
    const [integer, real, decimal, text, unicode, test] = ['integer', 'real', 'decimal', 'text', 'unicode', 'test'].map(
      tie,
    );
    const comparison = one('=', '<>', '<', '<=', '>', '>=');
    const either = (value) => ecl`IF(${test}, ${value}, ${value})`;
    return {
      integer: nested(
        fc.oneof(field('i', 'u', 'b'), field('i', 'u', 'b'), ecl`(${values.integer})`),
        ecl`(${integer} ${one('+', '-', '*', 'DIV', '%')} ${integer})`,
        ecl`(${integer} ${one('&', '|', '^')} ${integer})`,
        ecl`(${integer} ${one('<<', '>>')} ${one(1, 5, 63)})`,
        ecl`((${one('INTEGER1', 'UNSIGNED2', 'INTEGER4', 'UNSIGNED6', 'INTEGER', 'UNSIGNED')}) ${fc.oneof(integer, real, decimal, text, test)})`,
        ecl`${one('-', 'ABS')}(${integer})`,
        ecl`${one('ROUND', 'ROUNDUP', 'TRUNCATE')}(${real})`,
        ecl`LENGTH(${fc.oneof(text, unicode)})`,
        ecl`(${text} <=> ${text})`,
        ecl`Std.Str.Find(${text}, ${text}, 1)`,
        ecl`${one('HASH32', 'HASH64')}(${fc.oneof(text, unicode, decimal)}, ${integer})`,
        either(integer),
      ),
      real: nested(
        fc.oneof(field('x'), field('x'), ecl`(${values.real})`),
        ecl`(${real} ${one('+', '-', '*', '/')} ${real})`,
        ecl`((${one('REAL', 'REAL4')}) ${fc.oneof(integer, real, decimal, text)})`,
        ecl`${one('-', 'ABS', 'SQRT')}(${real})`,
        ecl`ROUND(${real}, ${one(1, 0, -1)})`,
        ecl`${one('ATAN', 'LN')}(${real})`,
        either(real),
      ),
      decimal: nested(
        fc.oneof(field('d'), field('d'), ecl`(${values.decimal})`),
        ecl`(${decimal} ${one('+', '-', '*')} ${fc.oneof(decimal, field('b'))})`,
        ecl`((${one('DECIMAL4_1', 'UDECIMAL3', 'DECIMAL20_4')}) ${fc.oneof(decimal, integer)})`,
        ecl`-(${decimal})`,
        ecl`((DECIMAL6_1) ${fc.oneof(real, ecl`(${decimal} / ${field('b', 'd')}${one('', ' * 7')})`)})`,
        either(decimal),
      ),
      text: nested(
        fc.oneof(field('s', 'f'), field('s', 'f'), values.text),
        ecl`(${text} + ${text})`,
        ecl`((${one('STRING', 'STRING1', 'STRING5', 'VARSTRING', 'VARSTRING2')}) ${fc.oneof(text, integer, test)})`,
        ecl`(${text})[${fc.oneof(one('1', '2..3', '2..', '0..1', '3..1'), ecl`${field('b')}..3`, ecl`${field('b')}..`)}]`,
        ecl`TRIM(${text}${one('', ', LEFT', ', LEFT, RIGHT', ', ALL')})`,
        ecl`Std.Str.${one('ToUpperCase', 'ToLowerCase')}(${text})`,
        ecl`Std.Str.FindReplace(${text}, ${text}, ${text})`,
        ecl`REGEXREPLACE(${one("'[a1]'", "'(a| )b?'", "'b*'")}, ${text}, ${one("''", "'x'", "'x '", "'$1'")})`,
        fc.oneof(ecl`((STRING) ${fc.oneof(real, decimal)})`, ecl`REGEXFINDSET('.(?!b)', ${text})[2]`),
        either(text),
      ),
      unicode: nested(
        fc.oneof(field('t'), field('t'), values.unicode),
        ecl`(${unicode} + ${unicode})`,
        ecl`((UTF8) ${text})`,
        ecl`(${unicode})[1..2]`,
        either(unicode),
      ),
      test: nested(
        fc.oneof(field('y'), ecl`(${field('b', 'i')} ${comparison} 2)`),
        ...[integer, real, decimal, text, unicode].map((value) => ecl`(${value} ${comparison} ${value})`),
        ecl`(${test} ${one('AND', 'OR', 'AND NOT')} ${test})`,
        ecl`(${text} IN [${values.text}, ${values.text}])`,
        ecl`(${integer} IN ${one('[1, 2, 7]', '[]', 'ALL', 'SET(other, b)', 'SET(DATASET(40, TRANSFORM({INTEGER n}, SELF.n := 2 * COUNTER)), n)')})`,
        ecl`(${fc.oneof(real, field('b', 'i'))} ${comparison} ${one('AVE(other, b)', '-0.5', '2.0')})`,
        ecl`REGEXFIND(${one("'a+b'", "'1.?2|x'", "'a(?!b)'")}, ${text}${one('', ', NOCASE')})`,
        ecl`Std.Str.${one('StartsWith', 'EndsWith')}(${text}, ${text})`,
      ),
    };
  });
}

function steps(values) {
  const [own, left, right] = ['', 'LEFT.', 'RIGHT.'].map((row) => expressions(values, row));
  const column = one('i', 'u', 'b', 'x', 'd', 's', 'f', 't', 'y');
  const key = fc.oneof(column, column, ecl`(${fc.oneof(own.integer, own.text)} + b)`, ecl`(${own.test} AND y)`);
  const list = (item) => fc.array(item, { minLength: 1, maxLength: 3 }).map((items) => items.join(', '));
  const [keys, order] = [list(key), list(ecl`${one('', '-')}${key}`)];
  const assignment = (from) =>
    fc.oneof(
      ecl`SELF.${one('i', 'u', 'b')} := ${from.integer}`,
      ecl`SELF.x := ${from.real}`,
      ecl`SELF.d := ${from.decimal}`,
      ecl`SELF.${one('s', 'f')} := ${from.text}`,
      ecl`SELF.t := ${from.unicode}`,
      ecl`SELF.y := ${from.test}`,
    );
  const change = (from) => fc.oneof(ecl`${assignment(from)}, `, ecl`SELF.y := IF(${from.test}, SKIP, TRUE), `);
  const equality = fc.oneof(
    column.map((name) => `LEFT.${name} = RIGHT.${name}`),
    one('LEFT.s = RIGHT.f', 'LEFT.b = RIGHT.u', 'LEFT.b = RIGHT.b AND LEFT.s = RIGHT.s'),
  );
  const residue = fc.oneof(one(''), one(''), ecl` AND (${left.test} OR ${right.test})`, one(' AND LEFT.i < RIGHT.i'));
  const joinKind = one(
    '',
    ', LEFT OUTER',
    ', RIGHT OUTER',
    ', FULL OUTER',
    ', LEFT ONLY',
    ', RIGHT ONLY',
    ', FULL ONLY',
    ', LOOKUP',
    ', MANY LOOKUP',
    ', LEFT OUTER, LOOKUP',
    ', KEEP(1)',
    ', KEEP(2)',
    ', LEFT OUTER, KEEP(1)',
    ', ATMOST(2)',
    ', LIMIT(3, SKIP)',
    ', ALL',
  );
  const total = (rows) =>
    fc.oneof(
      ecl`${one('SUM', 'MIN', 'MAX')}(${one(rows)}, ${fc.oneof(own.integer, own.decimal)})`,
      ecl`AVE(${one(rows)}, ${own.decimal})`,
      ecl`${one('MIN', 'MAX')}(${one(rows)}, ${fc.oneof(own.text, own.unicode, own.real)})`,
      // Sums of these small numbers are exact in any order.
      ecl`${one('SUM', 'AVE', 'VARIANCE')}(${one(rows)}, b / 4 + 1)`,
      ecl`${one('COVARIANCE', 'CORRELATION')}(${one(rows)}, b, LENGTH(s))`,
      ecl`${one('COUNT', 'EXISTS')}(${one(rows)}${rows === 'GROUP' ? fc.oneof(one(''), ecl`, ${own.test}`) : one('')})`,
    );
  const step = fc.oneof(
    ecl`@(${own.test})`,
    ecl`PROJECT(@, TRANSFORM(R, ${change(left)}SELF := LEFT))`,
    ecl`PROJECT(@, TRANSFORM(R, ${assignment(left)}, SELF := LEFT))`,
    one('PROJECT(@, TRANSFORM(R, SELF.i := COUNTER, SELF := LEFT))', '(@ + other)', '(other + @)', '(@ + @)'),
    ecl`SORT(@, ${order})`,
    fc.oneof(
      ecl`SAMPLE(@, ${one('2', '3, 2', '1, 0', '0, 2')})`,
      ecl`ENTH(@, ${one('3', '2, 5', '2, 6, 2', '4, 3', '0, 2', '1, 3, 0')})`,
      ecl`LIMIT(@, ${one('5, SKIP', '500', '8, ONFAIL(TRANSFORM(R, SELF := []))')})`,
      ecl`IF(COUNT(other(${own.test})) > 1, @(y), ${one('other', '@', 'SORT(@, -b)')})`,
      ecl`MERGE(${one('SORT(@, b)', 'SORT(@, b, s)', '@')}, SORT(other, b, -i), SORTED(b))`,
    ),
    ecl`DEDUP(@, LEFT.b <= RIGHT.b AND ${right.test})`,
    ecl`TOPN(@, ${one(0, 1, 4)}, ${order})`,
    fc.oneof(ecl`CHOOSEN(@, ${one('0', '-1', '5', '3, 2', 'ALL, 3')})`, ecl`@[${one('2..6', '3..', '0..2')}]`),
    ecl`DEDUP(@, ${keys}${one('', ', RIGHT', ', KEEP(2)', ', ALL', ', HASH', ', ALL, RIGHT', ', BEST(-i)', ', HASH, BEST(s)')})`,
    fc
      .tuple(list(column), one('', ', -i'), one('', ', RIGHT', ', KEEP(2)', ', BEST(x)'))
      .map(([by, more, option]) => `DEDUP(SORT(@, ${by}${more}), ${by}${option})`),
    ecl`JOIN(@, ${one('other', 'NOFOLD(other)', '@')}, ${equality}${residue}, TRANSFORM(R, ${fc.oneof(change(right), one('', 'SELF.i := COUNTER, ', 'SELF.y := MATCHED(RIGHT), '))}SELF := ${one('LEFT', 'RIGHT')})${joinKind})`,
    ecl`PROJECT(TABLE(@, {${one('b', 'f, t', 's, x, d')}, INTEGER i := COUNT(GROUP), u := SUM(GROUP, ${own.integer})}${fc.oneof(one(''), ecl`, ${keys}`)}), TRANSFORM(R, SELF := LEFT, SELF := []))`,
    one(
      'ITERATE(@, TRANSFORM(R, SELF.i := LEFT.i + RIGHT.b, SELF := RIGHT))',
      'ROLLUP(@, TRANSFORM(R, SELF.u := LEFT.u + RIGHT.u, SELF := LEFT), f)',
    ),
  );
  const ending = fc.oneof(
    one('@', '@', '@[2]'),
    one('@'),
    total('@'),
    column.chain(
      (name) => ecl`TABLE(@, {${one(name)}, first := ${total('GROUP')}, second := ${total('GROUP')}}, ${one(name)})`,
    ),
  );
  return { step, ending };
}

/** Rows that come many times over take the ways that suit few keys. */
export function dataOver(values, times = 1) {
  const { integer, real, decimal, text, unicode } = values;
  const row = ecl`{${integer}, ${integer}, ${integer}, ${real}, ${decimal}, ${text}, ${text}, ${unicode}, ${one('TRUE', 'FALSE')}}`;
  return fc
    .array(row, { maxLength: 12, size: 'max' })
    .map((rows) => `DATASET([${Array(times).fill(rows).flat().join(',\n  ')}], R)`);
}

function programOver(values, times = 1) {
  const data = dataOver(values);
  const { step, ending } = steps(values);
  return fc
    .tuple(dataOver(values, times), data, fc.array(step, { minLength: 1, maxLength: times > 1 ? 1 : 4 }), ending)
    .map(([first, other, chain, last]) => {
      const definitions = chain.map((text, index) => `step${index + 1} := ${text.replaceAll('@', `step${index}`)};`);
      const output = `OUTPUT(${last.replaceAll('@', `step${chain.length}`)});`;
      const pipeline = [...definitions, output].join('\n');
      // A near twin may share the first one's SQL, and must not be given its results.
      const twin = pipeline
        .replace(/\bstep(?!0)/g, 'twin')
        .replace(/(SORT\(\w+, )(-?)/g, (_, start, sign) => (sign ? start : `${start}-`));
      const twins = pipeline.includes('SORT(') ? [twin] : [];
      return ['IMPORT Std;', LAYOUT, `step0 := ${first};`, `other := ${other};`, pipeline, ...twins].join('\n');
    });
}

export const program = fc.oneof(
  ...[TAME, HOSTILE].flatMap((values) => [{ arbitrary: programOver(values), weight: 4 }, programOver(values, 9)]),
);

/** An inline dataset of the layout `R`. */
export const dataset = fc.oneof(dataOver(TAME), dataOver(HOSTILE));
