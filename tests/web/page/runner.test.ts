import { editsOf, fragmentOf } from '../../../web/page/live/link.js';
import { Runner } from '../../../web/page/live/runner.js';

/** Cells whose code is their name. `w` writes files, and `!` fails. The log has `+a` for a run and `a` for a compilation. */
function notebook(names: string) {
  const log: string[] = [];
  const cells = [...names].map((code, index) => ({
    cell: { number: index + 1, code },
    isSkipped: false,
    writesFiles: code === 'w',
    mayFail: false,
    setWaiting: () => undefined,
    showRun: (execute) => execute(() => undefined),
    showCompileFailure: () => log.push('shown'),
  }));
  const logging = (sign: string) => async (cell) => {
    log.push(sign + cell.code);
    return cell.code === '!' ? { name: 'CompileError', message: '', report: '' } : undefined;
  };
  const language = { execute: logging('+'), compile: logging(''), interrupt: () => undefined };
  return { log, cells, runner: new Runner(language, () => cells, jest.fn()) };
}

test.each([
  ['compiles the cells above, once', 'abc', ['3', '3'], 'a b +c +c'],
  ['runs a cell above that writes files, once', 'awc', ['3', '3'], 'a +w +c +c'],
  ['forgets the cells below that were only compiled', 'abcde', ['4', '2', '5'], 'a b c +d %reset a b d +b c d +e'],
  ['keeps the cells below that were run', 'abc', ['1', '2', '3', '1'], '+a +b +c +a'],
  ['compiles an edited cell, and those after it', 'abcd', ['3', '1=x', '4'], 'a b +c x b c +d'],
  ['shows why a cell above does not compile, and goes on', '!b', ['2'], '! shown +b'],
  ['runs nothing for completion', 'wb', ['2?', '2'], 'w +w +b'],
  ['stops running all at a failure', 'a!c', ['all'], '+a +!'],
])('a page %s', async (_what, names, acts, expected) => {
  const { log, cells, runner } = notebook(names);
  for (const act of acts) {
    const cell = cells[parseInt(act) - 1];
    if (act.includes('=')) cell.cell = { ...cell.cell, code: act.slice(2) };
    else await (act.endsWith('?') ? runner.prepare(cell) : runner.run(cell ? [cell] : cells));
  }
  expect(log.join(' ')).toBe(expected);
});

test('a stop drops the cells that wait', async () => {
  const { log, cells, runner } = notebook('ab');
  const running = runner.run(cells);
  runner.stop();
  await running;
  expect(log).toEqual([]);
});

describe('a link', () => {
  const edits = (code: unknown) => ({ edition: 7, changed: [[2, code]], added: [] });

  test('holds any text, in characters that a forum leaves alone', () => {
    const fragment = fragmentOf(edits("U8'Köln 🌧' // <b>\n"));
    expect(fragment).toMatch(/^#edits=[\w-]+$/);
    expect(editsOf(fragment)).toEqual(edits("U8'Köln 🌧' // <b>\n"));
  });

  test.each([
    ['is not base64', '#edits=%%%'],
    ['has the wrong form', fragmentOf(edits(1))],
    ['unpacks to too much', fragmentOf(edits('x'.repeat(2e6)))],
  ])('is refused if it %s', (_what, fragment) => expect(editsOf(fragment)).toBeUndefined());
});
