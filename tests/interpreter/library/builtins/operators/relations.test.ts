import { gives, refuses } from './data.js';

const HOMES = `Book := {INTEGER price};
  Person := {STRING1 name, INTEGER age, DATASET(Book) books};
  homes := DATASET([
    {1, [{'a', 10, [{1}, {2}]}, {'b', 30, [{30}]}]},
    {2, []},
    {3, [{'c', 50, []}, {'d', 70, [{4}]}]}
  ], {INTEGER id, DATASET(Person) people});
  residents := homes.people;
  library := residents.books;
`;

describe('a child dataset outside its parent', () => {
  gives(
    [
      ['TABLE(residents, {name})', 'a b c d'],
      ['homes(id > 1).people.books', '4'],
      ['library', '1 2 30 4'],
      ['TABLE(residents(homes.id = 3), {name})', 'c d'],
      ['TABLE(SORT(library, -homes.id, price), {homes.id, residents.name, price})', '3d4 1a1 1a2 1b30'],
      ['TABLE(library, {homes.id, SUM(GROUP, price)}, homes.id)', '133 34'],
      ['TABLE(library, {price, COUNT(residents), COUNT(library)})', '122 222 3021 421'],
      ['TABLE(DEDUP(residents, homes.id, ALL, RIGHT), {homes.id, name})', '1b 3d'],
      ['TABLE(residents(WITHIN homes(id < 3)), {name})', 'a b'],
      ['TABLE(GROUP(homes, id > 1).people, {SUM(GROUP, age)})', '40 120'],
    ],
    HOMES,
  );
  refuses([['OUTPUT(residents.age)', 'has no current row']], HOMES);
});

describe('a child dataset inside its parent', () => {
  gives(
    [
      ['TABLE(homes, {id, COUNT(residents), SUM(library, price)})', '1233 200 324'],
      ['TABLE(homes, {COUNT(people.books(price >= homes.people.age))})', '1 0 0'],
      ['TABLE(homes, {SUM(residents(age > AVE(residents, age)), age)})', '30 0 70'],
      ["mean := AVE(residents, age) : STORED('mean'); TABLE(homes, {COUNT(residents(age > mean))})", '0 0 2'],
      ['PROJECT(homes, TRANSFORM({INTEGER n}, SELF.n := COUNT(LEFT.people.books)))', '3 0 1'],
      ['DATASET([{EVALUATE(homes[3], SUM(library, price))}], {INTEGER n})', '4'],
    ],
    HOMES,
  );
});

describe('CHOOSEN on a child dataset', () => {
  gives([
    ['TABLE(DATASET([{ds}], {DATASET(Pair, CHOOSEN(2)) kids}), {COUNT(kids)})', '2'],
    ['PROJECT(ds[1..1], TRANSFORM({DATASET(Pair) kids {CHOOSEN(3)}}, SELF.kids := ds)).kids', 'b1 b3 a2'],
  ]);
  refuses([['DATASET([{1}], {INTEGER n {CHOOSEN(3)}})', 'Only a child dataset']]);
});

describe('a column from a function that reads a field', () => {
  gives([['at(INTEGER i) := other[i].n; TABLE(ds[1..2], {n, at(n)})(at > 30)', '140']]);
});
