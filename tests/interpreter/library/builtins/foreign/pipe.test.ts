import { failure, lines, value } from '../../../../support/ecl.js';
import { withoutFifos, workingFolder } from './folder.js';

const { read, session, write } = workingFolder();
const WORDS = "R := {STRING word}; words := DATASET(['pear', 'fig', 'plum'], R);";

test.each([
  ['PIPE(\'echo a  "b  c" $HOME\', R, CSV)', ['a b  c $HOME']],
  ["PIPE('printf abcd', {STRING2 pair})", ['ab', 'cd']],
  ["DATASET('unused', R, PIPE('echo read', CSV))", ['read']],
  ["PIPE('echo <a><word>x</word></a>', R, XML)", ['x']],
  ["PIPE('echo <a><word>x</word></a>', {STRING w {XPATH('/a/word')}}, XML)", ['x']],
  ["PIPE(words, 'cat')", ['pear', 'fig', 'plum']],
  ["PIPE(words, 'sort', CSV, OUTPUT(CSV))", ['fig', 'pear', 'plum']],
  ["PIPE(words, 'cat', XML('Dataset/Row'), OUTPUT(XML))", ['pear', 'fig', 'plum']],
  ["PIPE(words[1..2], 'cat', XML(NOROOT), OUTPUT(XML(NOROOT)))", ['pear', 'fig']],
  ["PIPE(words, 'echo ' + LENGTH(word), {INTEGER n}, CSV, REPEAT)", ['4', '3', '4']],
  ["TABLE(PIPE(words, 'grep p', CSV, OUTPUT(CSV), REPEAT, GROUP, OPT), {COUNT(GROUP)})", ['1', '1']],
  ["CHOOSEN(PIPE('yes', R, CSV), 2)", ['y', 'y']],
])('%s', (code, expected) => expect(lines(WORDS + code, session())).toEqual(expected));

test('more rows pass through than a pipe holds', () => {
  const rows = 'DATASET(50000, TRANSFORM({INTEGER n}, SELF.n := COUNTER))';
  expect(value(`SUM(PIPE(${rows}, 'cat'), n)`, session())).toBe(1250025000);
});

test('OUTPUT writes to a program in the working folder, at once or a row at a time', () => {
  write('keep.sh', 'cat >> "$1"');
  const outputs =
    "OUTPUT(words, , PIPE('sh keep.sh all', CSV)); OUTPUT(words, , PIPE('sh keep.sh ' + word, CSV), REPEAT);";
  expect(session().execute(WORDS + outputs).results).toMatchObject([{ count: 3 }, { count: 3 }]);
  expect([read('all'), read('fig')]).toEqual(['pear\nfig\nplum\n', 'fig\n']);
});

test.each([
  ['PIPE(\'sh -c "echo oops >&2; exit 3"\', R, CSV)', /ended with status 3: oops$/],
  ["PIPE('./absent', R, CSV, OPT)", /"\.\/absent" could not be run/],
  ["PIPE(' ', R)", /is empty/],
  ["PIPE('printf abc', {STRING2 pair})", /output of "printf abc" does not fit its record at byte 2/],
])('%s fails', (code, message) => expect(failure(WORDS + code, session()).message).toMatch(message));

test('with no mkfifo, a thread works the pipes', () => {
  withoutFifos({ cat: 'cat', yes: 'yes', sh: 'sh' }, () => {
    const rows = 'DATASET(50000, TRANSFORM({INTEGER n}, SELF.n := COUNTER))';
    expect(value(`SUM(PIPE(${rows}, 'cat'), n)`, session())).toBe(1250025000);
    expect(lines(`${WORDS} PIPE(words, 'cat', REPEAT)`, session())).toEqual(['pear', 'fig', 'plum']);
    expect(lines(`${WORDS} CHOOSEN(PIPE('yes', R, CSV), 2)`, session())).toEqual(['y', 'y']);
    const messageOf = (command) => failure(`${WORDS} PIPE('${command}', R, CSV)`, session()).message;
    expect(messageOf('sh -c "echo oops >&2; exit 3"')).toMatch(/ended with status 3: oops$/);
    expect(messageOf('absent')).toMatch(/could not be run: absent was not found$/);
  });
});
