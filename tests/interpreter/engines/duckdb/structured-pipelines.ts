// Random ECL programs with groups, folds, child datasets, sets, lookups and loops. See pipelines.ts.
import fc from 'fast-check';
import { dataOver, ecl, expressions, HOSTILE, LAYOUT, one, TAME } from './pipelines.js';

const PARENT = 'P := {R, DATASET(R) kids}; W := {R, SET OF STRING words};';

/** In an AGGREGATE it is RIGHT that holds the total. */
const swapSides = (code) => code.replace(/\b(LEFT|RIGHT)(?=\.|\)$)/g, (side) => (side === 'LEFT' ? 'RIGHT' : 'LEFT'));

/**
 * `@` is the input. `other` is a few rows, and `many` as many as the input. Reals are only added in quarters, which are
 * exact in any order.
 */
function parts(values) {
  const [own, left, right] = ['', 'LEFT.', 'RIGHT.'].map((row) => expressions(values, row));
  const column = one('i', 'u', 'b', 'x', 'd', 's', 'f', 't', 'y');
  const columns = fc.uniqueArray(column, { minLength: 1, maxLength: 2 }).map((names) => names.join(', '));
  const order = fc.oneof(ecl`${one('', '-')}${column}`, ecl`${one('', '-')}${column}, -${column}`);
  const whole = one('i', 'u', 'b');
  const each = (names, forms) =>
    names.chain((name) => forms.map((form) => `SELF.${name} := ${form.replaceAll('#', name)}`));
  const isNew = one('LEFT.f <> RIGHT.f', 'LEFT.b <> RIGHT.b OR LEFT.s <> RIGHT.s', 'NOT (LEFT.s = RIGHT.s)', 'RIGHT.y');

  /** What a transform does to a field of its own previous result. */
  const gathering = (...tests) => {
    const test = fc.oneof(right.test, ...tests);
    return fc.oneof(
      each(
        one('i', 'u', 'b', 'd'),
        fc.oneof(
          one('LEFT.# + RIGHT.#', 'LEFT.# + 1', 'RIGHT.b + LEFT.# - 3', 'LEFT.# - RIGHT.#'),
          ecl`LEFT.# + ${right.integer}`,
          ecl`IF(${test}, ${one('LEFT.#', 'RIGHT.#', '1')}, LEFT.# + ${one('RIGHT.#', '1')})`,
          ecl`IF(${test}, 0, LEFT.#) + RIGHT.#`,
        ),
      ),
      each(one('x'), one('LEFT.# + RIGHT.#', 'LEFT.# - RIGHT.b / 4', 'IF(RIGHT.y, RIGHT.#, LEFT.# + 0.25)')),
      each(
        column,
        fc.oneof(
          one('LEFT.#', 'RIGHT.#', 'MAX(LEFT.#, RIGHT.#)', 'MIN(RIGHT.#, LEFT.#)'),
          ecl`IF(${one('LEFT.#', 'RIGHT.#').chain((side) => ecl`${one(side)} ${one('<', '>', '<=', '>=')} ${one(side === 'LEFT.#' ? 'RIGHT.#' : 'LEFT.#')}`)}, ${one('LEFT.#, RIGHT.#', 'RIGHT.#, LEFT.#')})`,
          ecl`IF(${test}, RIGHT.#, LEFT.#)`,
        ),
      ),
      each(whole, one('MAX(LEFT.#, RIGHT.b)', 'MIN(LEFT.#, RIGHT.i, 2)', 'IF(LEFT.# = 0, RIGHT.b, LEFT.#)')),
      each(
        one('i', 'b', 'd', 'x'),
        one(
          'IF(LEFT.# <> 0, LEFT.#, RIGHT.#)',
          'IF(1 = LEFT.#, RIGHT.#, LEFT.#)',
          'IF(RIGHT.y, 0, IF(LEFT.# = 0, RIGHT.#, LEFT.#))',
        ),
      ),
      each(one('y'), ecl`LEFT.y ${one('AND', 'OR')} ${right.test}`),
      each(
        one('s', 's', 'f', 't'),
        fc.oneof(
          ecl`${one('LEFT.#', 'TRIM(LEFT.#)')} + ${one("',' + ", "' ' + ", '')}RIGHT.${one('#', 'f')}`,
          ecl`IF(${test}, ${one('LEFT.#', 'RIGHT.#')}, LEFT.# + RIGHT.#)`,
          one(
            "IF(LEFT.# = '', RIGHT.#, LEFT.#)",
            "IF(TRIM(LEFT.#) <> '', LEFT.#, RIGHT.f)",
            "IF(LEFT.# = 'a', RIGHT.s, LEFT.#)",
            "IF(LEFT.# <> '', LEFT.# + ';' + RIGHT.#, RIGHT.#)",
            "TRIM(LEFT.#) + IF(LEFT.# = '', '', ',') + RIGHT.f",
          ),
        ),
      ),
    );
  };
  const transform = (assignment, rest) =>
    fc
      .tuple(fc.uniqueArray(assignment, { minLength: 1, maxLength: 3, selector: (text) => text.slice(0, 7) }), rest)
      .map(([assignments, side]) => `TRANSFORM(R, ${assignments.join(', ')}, SELF := ${side})`);
  const counted = one('COUNTER = 1', 'COUNTER > 1', 'COUNTER % 2 = 0');
  const ofOthers = one(
    'SELF.u := RIGHT.b - LEFT.b',
    'SELF.u := LEFT.i',
    'SELF.s := IF(RIGHT.i > LEFT.i, RIGHT.s, LEFT.s)',
  );
  const iterate = ecl`ITERATE(@, ${transform(fc.oneof({ arbitrary: gathering(counted, isNew), weight: 5 }, ofOthers, one('SELF.i := COUNTER')), one('RIGHT'))})`;
  const rolling = transform(fc.oneof({ arbitrary: gathering(), weight: 6 }, ofOthers), one('LEFT', 'LEFT', 'RIGHT'));
  const rollup = fc.oneof(
    ecl`ROLLUP(@, ${rolling}, ${columns})`,
    ecl`ROLLUP(@, ${one('TRUE', 'LEFT.f = RIGHT.f', 'LEFT.y = RIGHT.y AND LEFT.b <= RIGHT.b')}, ${rolling})`,
  );

  const aggregated = ecl`AGGREGATE(@, R, ${transform(gathering(), one('RIGHT', 'LEFT')).map(swapSides)}, ${columns})`;

  /** Operators that can be applied to each group or each child dataset. */
  const narrowing = fc.oneof(
    ecl`@(${own.test})`,
    ecl`SORT(@, ${order})`,
    ecl`TOPN(@, ${one(0, 1, 2)}, ${order})`,
    ecl`DEDUP(@, ${fc.oneof(columns, one('TRUE'))}${one('', ', RIGHT', ', KEEP(2)')})`,
    ecl`DEDUP(@, ${columns}, ALL)`,
    one('SAMPLE(@, 2, 2)'),
    ecl`DEDUP(SORT(@, b, ${order}), b)`,
    one('PROJECT(@, TRANSFORM(R, SELF.i := COUNTER, SELF := LEFT))'),
    one('NORMALIZE(@, LEFT.b % 3, TRANSFORM(R, SELF.u := COUNTER, SELF := LEFT))'),
    ecl`JOIN(@, other, LEFT.b = RIGHT.b, TRANSFORM(R, SELF.s := RIGHT.s, SELF := LEFT), ${one('LOOKUP', 'LEFT OUTER, MANY LOOKUP')})`,
    ecl`JOIN(@, other, LEFT.b = RIGHT.${one('b', 'i')}, TRANSFORM(LEFT), ${one('', 'LEFT ONLY, ', 'LEFT OUTER, ')}LOOKUP)`,
    iterate,
    rollup,
  );
  const chain = (first, step, maxLength) =>
    fc
      .tuple(first, fc.array(step, { maxLength }))
      .map(([start, rest]) => rest.reduce((input, text) => text.replace('@', () => input), start));

  /** An assignment from a dataset that belongs to the row LEFT. */
  const summary = (rows) => {
    const some = fc.oneof(
      one(rows),
      chain(one(rows), fc.oneof(narrowing, one('CHOOSEN(@, 2)', '@[2..]', 'UNGROUP(TOPN(GROUP(@, y), 1, b))')), 2),
      ecl`${one(rows)}(${one('b > LEFT.b', 's = LEFT.f', 'x >= LEFT.x AND y', `b >= AVE(${rows}, b)`)})`,
    );
    return fc.oneof(
      ecl`SELF.i := ${one('COUNT')}(${some})`,
      ecl`SELF.y := EXISTS(${some})`,
      ecl`SELF.u := SUM(${some}, ${fc.oneof(own.integer, one('b * LEFT.b'))})`,
      column.chain((name) => ecl`SELF.${one(name)} := ${one('MIN', 'MAX')}(${some}, ${one(name)})`),
      column.chain((name) => ecl`SELF.${one(name)} := ${some}[${one('1', '2', 'LEFT.b')}].${one(name)}`),
      ecl`SELF.x := AVE(${some}, b)`,
      ecl`SELF.s := Std.Str.CombineWords(SET(${some}, ${one('s', 'f')}), '+')`,
      ecl`SELF.y := LEFT.b IN SET(${some}, i)`,
    );
  };
  const summarising = (rows) => transform(summary(rows), one('LEFT'));

  const groups = fc.oneof(
    columns.map((by) => `GROUP(SORT(@, ${by}), ${by})`),
    ecl`GROUP(@, ${columns}${one('', ', ALL')})`,
    one('GROUP(@, ROW)', 'GROUP(SORT(@, -b, f, i), f, b)'),
  );
  const inGroups = chain(
    groups,
    fc.oneof(
      { arbitrary: narrowing, weight: 5 },
      ecl`CHOOSEN(@, ${one('1', '2', '1, 2')}, GROUPED)`,
      ecl`HAVING(@, ${one('COUNT(ROWS(LEFT)) > 1', 'LEFT.y', 'MAX(ROWS(LEFT), b) > LEFT.b', 'EXISTS(ROWS(LEFT)(y))')})`,
    ),
    2,
  );
  const grouped = fc.oneof(
    ecl`UNGROUP(${inGroups})`,
    ecl`UNGROUP(${inGroups})`,
    ecl`ROLLUP(${inGroups}, GROUP, ${summarising('ROWS(LEFT)')})`,
    ecl`PROJECT(TABLE(${inGroups}, {b, s, INTEGER i := COUNT(GROUP), u := SUM(GROUP, u)}${one('', ', b, s, GROUPED')}), TRANSFORM(R, SELF := LEFT, SELF := []))`,
  );
  const sorted = (step) => fc.oneof(step, chain(ecl`SORT(@, ${one('f', 's', 'b, s', 'y, -b')})`, step, 1));

  const equality = one(
    'LEFT.i = RIGHT.i',
    'LEFT.s = RIGHT.f',
    'LEFT.b = RIGHT.u AND LEFT.t = RIGHT.t',
    'LEFT.d = RIGHT.d',
  );
  const matching = ecl`other, ${equality}${one('', '', ' AND RIGHT.y', ' AND LEFT.b < RIGHT.b')}`;
  const kind = one('', '', ', INNER', ', LEFT ONLY', ', KEEP(2)', ', ATMOST(2)');
  const childless = 'PROJECT(@, TRANSFORM(P, SELF := LEFT, SELF := []))';
  const parents = fc.oneof(
    ecl`DENORMALIZE(@, ${matching}, GROUP, TRANSFORM(P, SELF.kids := ${chain(one('ROWS(RIGHT)'), narrowing, 1)}, SELF := LEFT)${kind})`,
    ecl`DENORMALIZE(${one(childless)}, ${matching}, TRANSFORM(P, SELF.kids := LEFT.kids + ${one('RIGHT', 'ROW(RIGHT, R)', 'DATASET([RIGHT, RIGHT], R)')}, SELF.i := COUNTER, SELF := LEFT))`,
    ecl`ROLLUP(${groups}, GROUP, TRANSFORM(P, SELF.kids := ROWS(LEFT), SELF := LEFT))`,
    ecl`ROLLUP(PROJECT(@, TRANSFORM(P, SELF.kids := DATASET([LEFT], R), SELF := LEFT)), TRANSFORM(P, SELF.kids := LEFT.kids + RIGHT.kids, SELF := LEFT), ${columns})`,
    ecl`PROJECT(@, TRANSFORM(P, SELF.kids := ${one('other(b = LEFT.b)', 'IF(LEFT.y, other(f = LEFT.s))', 'other(b = LEFT.b) + other(y)')}, SELF := LEFT))`,
  );
  const families = chain(
    parents,
    one(
      '@(COUNT(kids) > 1)',
      '@(EXISTS(kids(y)))',
      'SORT(@, -SUM(kids, b))',
      'DEDUP(@, f, ALL)',
      'JOIN(@, other, LEFT.b = RIGHT.b, TRANSFORM(LEFT), LEFT OUTER, KEEP(2))',
      'JOIN(other, @, LEFT.i = RIGHT.i, TRANSFORM(RIGHT), LEFT OUTER, LOOKUP)',
    ),
    1,
  );
  const words = ecl`Std.Str.SplitWords(${one('LEFT.s', 'LEFT.f', "LEFT.s + ' ' + LEFT.f + 'b'")}, ${one("' '", "'a'", "'b'")}${one('', ', TRUE')})`;
  const worded = ecl`PROJECT(@, TRANSFORM(W, SELF.words := ${fc.oneof(words, ecl`${words} + [LEFT.f]`, ecl`${words}[2..]`, ecl`IF(LEFT.y, ${words}, [])`)}, SELF := LEFT))`;
  const nested = fc.oneof(
    ecl`PROJECT(${families}, ${summarising('LEFT.kids')})`,
    ecl`NORMALIZE(${families}, LEFT.kids, TRANSFORM(R, SELF.i := ${one('COUNTER', 'LEFT.i')}, SELF := RIGHT))`,
    ecl`NORMALIZE(${families}, COUNT(LEFT.kids), TRANSFORM(R, SELF := LEFT.kids[COUNTER]))`,
    ecl`${families}.kids`,
    ecl`DENORMALIZE(@, ${matching}, GROUP, ${summarising('ROWS(RIGHT)')}${kind})`,
    ecl`DENORMALIZE(@, ${matching}, ${transform(fc.oneof(gathering(counted), one('SELF.i := COUNTER')), one('LEFT'))}${kind})`,
    ecl`NORMALIZE(${worded}, COUNT(LEFT.words), TRANSFORM(R, SELF.s := LEFT.words[COUNTER], SELF := LEFT))`,
    ecl`NORMALIZE(@, DATASET(${words}, {STRING word}), TRANSFORM(R, SELF.s := RIGHT.word, SELF.i := COUNTER, SELF := LEFT))`,
    ecl`PROJECT(${worded}, TRANSFORM(R, ${one('SELF.y := LEFT.f IN LEFT.words', 'SELF.s := LEFT.words[LEFT.b]', 'SELF.s := MAX(LEFT.words)')}, SELF := LEFT))`,
    ecl`NORMALIZE(@, 3, TRANSFORM(R, SELF.i := ${one('[LEFT.b, LEFT.u][COUNTER]', '[5, 7][COUNTER]', 'MAX(LEFT.b, COUNTER)', 'SUM(LEFT.i, COUNTER)')}, SELF := LEFT))`,
  );

  const lookups = fc.oneof(
    ecl`PROJECT(@, ${column.chain((name) => summarising(`other(${name} = LEFT.${name})`))})`,
    column.chain((name) => ecl`@(${one(name)} ${one('IN', 'NOT IN')} SET(many(y), ${one(name)}))`),
    ecl`@(${one('b', 'u', 'd')} IN SET(many, ${one('i', 'b + 1')}))`,
    column.chain((name) =>
      fc.oneof(
        ecl`PROJECT(@, TRANSFORM(R, SELF.i := DICTIONARY(many, {${one(name)} => INTEGER n := b})[LEFT.${one(name)}].n, SELF := LEFT))`,
        ecl`@(${one(name)} IN DICTIONARY(many(y), {${one(name)}}))`,
      ),
    ),
    one(
      '@(DICTIONARY(TABLE(many, {f, y, n := SUM(GROUP, b)}, f, y), {f, y => n})[s, y].n > 1)',
      'SORT(@, DICTIONARY(other, {b => s})[i].s)',
    ),
  );
  const body = chain(
    one('ROWS(LEFT)'),
    fc.oneof(
      ecl`PROJECT(@, TRANSFORM(R, SELF.b := ${fc.oneof(left.integer, one('LEFT.b + 1'))}, SELF := LEFT))`,
      one(
        'SORT(@, -b)',
        'DEDUP(@, b)',
        '(@ + other)',
        'JOIN(@, other, LEFT.b = RIGHT.b, TRANSFORM(R, SELF.b := RIGHT.i, SELF := LEFT), KEEP(1))',
      ),
      one('@(b <> COUNTER)', '@(SIN(b) < 0.9)', 'CHOOSEN(@, 200000 - COUNTER)'),
    ),
    2,
  );
  const loop = ecl`LOOP(@, ${one('0', '1', '3', '2, LEFT.b < 3', 'COUNTER < 3 AND EXISTS(ROWS(LEFT))', 'LEFT.y, COUNTER <= 2 AND COUNT(ROWS(LEFT)) > 1')}, ${body})`;

  return {
    step: fc.oneof(grouped, grouped, sorted(iterate), sorted(rollup), aggregated, nested, nested, lookups, loop),
    source: one(
      '@',
      '@',
      'SORT(@, t)',
      '(@ + other)',
      'JOIN(@, other, LEFT.i = RIGHT.i, TRANSFORM(LEFT), FULL OUTER)',
      'JOIN(@, other, LEFT.b = RIGHT.b, TRANSFORM(LEFT), LEFT OUTER)',
    ),
    ending: fc.oneof({ arbitrary: one('@'), weight: 4 }, families, worded, inGroups),
  };
}

/** `spread` makes the definition of `many` from a few rows, and `show` an action from the result. */
function programOver(values, spread, show, maxLength, times) {
  const data = dataOver(values);
  const { step, source, ending } = parts(values);
  return fc
    .tuple(dataOver(values, times), data, source, fc.array(step, { minLength: 1, maxLength }), ending)
    .map(([first, other, start, chain, last]) => {
      const steps = [start, ...chain, last].map(
        (text, index) => `step${index + 1} := ${text.replaceAll('@', `step${index}`)};`,
      );
      const sources = [`few := ${first};`, `other := ${other};`, `step0 := ${spread};`, 'many := step0 + other;'];
      return ['IMPORT Std;', LAYOUT, PARENT, ...sources, ...steps, show(`step${steps.length}`)].join('\n');
    });
}

const either = (...options) => fc.oneof(...[TAME, HOSTILE].map((values) => programOver(values, ...options)));

const shown = (rows) => `OUTPUT(${rows});`;

export const smallProgram = fc.oneof({ arbitrary: either('few', shown, 2), weight: 3 }, either('few', shown, 1, 9));

/**
 * More rows than DuckDB gives one thread. They are the few rows in a mixed order, with many small keys among them. The
 * SORT is what takes them into DuckDB.
 */
const SPREAD = `SORT(NOFOLD(DATASET(125000, TRANSFORM(R, n := COUNTER * 7919 % 100003; SELF.i := IF(n % 3 = 0, few[n % 13].i, n % 9000);
  SELF.b := n % 7 + few[n % 11].b; SELF := few[n % 13]))), i % 5)`;

const DIGEST = 'COUNTER * HASH32(LEFT.i, LEFT.u, LEFT.b, 4 * LEFT.x, LEFT.d, LEFT.s, LEFT.f, LEFT.y) + LENGTH(LEFT.t)';

/** Its result weighs each row by its place. */
export const largeProgram = either(
  SPREAD,
  (rows) => `SUM(PROJECT(UNGROUP(${rows}), TRANSFORM({UNSIGNED n}, SELF.n := ${DIGEST})), n);`,
  1,
);
