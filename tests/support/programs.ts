// ECL that the tests of the kernel and of the command line share.

/** Runs for far longer than any test, in little memory. */
export const ENDLESS = 'MAX(DATASET(10000000000000, TRANSFORM({UNSIGNED n}, SELF.n := COUNTER % 7)), n);';

/** Needs gigabytes, and so runs out of memory under `LITTLE_MEMORY`. */
export const GREEDY = `
  many := DATASET(200000000, TRANSFORM({UNSIGNED n, STRING s}, SELF.n := COUNTER, SELF.s := 'row ' + (STRING)COUNTER));
  SORT(many, -n);`;

export const LITTLE_MEMORY = { ECL_MEMORY: '96', ECL_ENGINE: 'js' };

export const MEDALS_CSV = 'name,team,gold\n"Lee, Ann",NZL,2\nBo,KEN,1\nCy,NZL,3\n';

export const MEDALS_LAYOUT = `
  Athlete := {STRING name, STRING3 team, UNSIGNED1 gold};
  athletes := DATASET('~file::localhost::medals.csv', Athlete, CSV(HEADING(1), QUOTE('"')));`;

export const MEDALS_BY_TEAM = 'SORT(TABLE(athletes, {team, UNSIGNED total := SUM(GROUP, gold)}, team), -total);';
