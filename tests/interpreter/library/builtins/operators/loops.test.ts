import { gives, refuses } from './data.js';

const doubled = 'PROJECT(ROWS(LEFT), add(LEFT, LEFT))';

describe('LOOP', () => {
  gives([
    [`LOOP(ds, 2, ${doubled})`, 'b4 b12 a8 b8 c20'],
    [`LOOP(ds, 0, ${doubled})`, 'b1 b3 a2 b2 c5'],
    [`LOOP(ds, LEFT.n < 4, ${doubled})`, 'c5 b6 a4 b4 b4'],
    [`LOOP(ds, 1, LEFT.n < 3, ${doubled})`, 'b3 c5 b2 a4 b4'],
    [`LOOP(ds, SUM(ROWS(LEFT), n) < 20, ${doubled})`, 'b2 b6 a4 b4 c10'],
    [`LOOP(ds, COUNTER < 2, ${doubled})`, 'b2 b6 a4 b4 c10'],
    [`LOOP(ds, LEFT.n < 4, COUNT(ROWS(LEFT)) > 1, ${doubled})`, 'c5 b2 b6 a4 b4'],
    ['LOOP(none, 3, ROWS(LEFT) + numbers(3)[COUNTER])', 'x1 x2 x3'],
  ]);
  refuses([
    ['LOOP(none, TRUE, ROWS(LEFT))', 'empty input and output 1001 times'],
    ['LOOP(ds, ROWS(LEFT))', 'needs a count, a filter or a condition'],
  ]);
});

describe('GRAPH', () => {
  gives([
    ['GRAPH(ds[1..1], 3, ROWSET(LEFT)[COUNTER - 1] + ROWSET(LEFT)[0])', 'b1 b1 b1 b1'],
    ['GRAPH(ds[1..1], 0, none)', 'b1'],
    ['last(SET OF DATASET(Pair) s, INTEGER c) := s[c - 1](n > c); GRAPH(ds, 2, last(ROWSET(LEFT), COUNTER))', 'b3 c5'],
    ['GRAPH(numbers(2), 2, IF(COUNTER = 1, numbers(3), MERGE(RANGE(ROWSET(LEFT), [0, 1]), n)))', 'x1 x1 x2 x2 x3'],
    ['RANGE([ds, none, other], [3, 1])[1][1]', 'd40'],
  ]);
  refuses([['ROWSET(LEFT)[0]', 'ROWSET has no meaning here']]);
});
