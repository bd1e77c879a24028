import { decodeSource, didYouMean, textOf, type Diagnostic, type Span } from '../../interpreter/index.js';
import { reasonOf } from '../command-error.js';
import type { Cell } from '../jupyter/language.js';
import { isNotebook, NOTEBOOK_EXTENSIONS } from '../notebook/extensions.js';
import { runnableCells } from '../notebook/notebook.js';
import { CellError, refuse, type Context, type Magic, type MagicCall } from './magic.js';
import { locate } from './paths.js';
import { unquote } from './words.js';

interface Included extends Omit<Cell, 'number'> {
  readonly mayFail?: boolean;
}

const EXTENSIONS = ['.ecl', ...NOTEBOOK_EXTENSIONS];

export const run: Magic = {
  name: '%run',
  usage: '%run FILE',
  help:
    'Runs a file of ECL, or the cells of a notebook, in this session. ' +
    'Its results are shown here, and later cells can use its definitions.',
  path: { extensions: EXTENSIONS },
  complete: () => [],
  run: runFile,
  check: runFile,
};

/** Each part that is accepted is kept by its text, so a replay after an interrupt does not read the file again. */
async function runFile({ span, argument }: MagicCall, context: Context): Promise<void> {
  const written = unquote(textOf(argument).replace(/\s*;$/, ''));
  if (written === '')
    refuse('%run takes the path of a file of ECL, or of a notebook.', span, 'For example: %run setup.ecl');
  const { file, name, text } = read(written, argument, context);
  const cells: Included[] = isNotebook(written)
    ? await cellsOf(name, written, text, argument)
    : [{ name, path: file, code: text }];
  for (const { mayFail, ...cell } of cells) {
    const error = await context.include(cell, file);
    if (!error) continue;
    const placed: Diagnostic = {
      ...error,
      notes: [...(error.notes ?? []), { message: `${name} was run here.`, span }],
    };
    if (!mayFail) throw new CellError(placed);
    context.conclude({ status: 'completed', diagnostics: [placed] });
  }
}

function read(written: string, place: Span, { state, files }: Context): { file: string; name: string; text: string } {
  const { disk } = state.platform.machine;
  const { basename, dirname, relative } = disk.path;
  const nameOf = (file: string): string => {
    const working = locate('.', state);
    const within = relative(disk.realPath(working) ?? working, file);
    return within.startsWith('..') ? file : within;
  };
  // A notebook that runs its neighbours must find them from wherever it is run itself.
  const holder = files.at(-1);
  const path = locate(written, state, holder === undefined ? undefined : dirname(holder));
  try {
    const file = disk.realPath(path);
    if (file === undefined)
      refuse(`There is no file ${nameOf(path)}.`, place, nearestFile(basename(path), disk.list(dirname(path))));
    if (disk.status(file)?.kind !== 'file') refuse(`${written} is not a file.`, place);
    if (files.includes(file)) {
      const circle = [...files.slice(files.indexOf(file)), file].map(nameOf);
      refuse(`${nameOf(file)} runs itself: ${circle.join(' → ')}.`, place);
    }
    return { file, name: nameOf(file), text: decodeSource(disk.read(file)) };
  } catch (error) {
    if (error instanceof CellError) throw error;
    return refuse(`Cannot read ${written}: ${reasonOf(error)}.`, place);
  }
}

/** An IMPORT names a file without its extension, so people leave it off here too. */
function nearestFile(name: string, neighbours: readonly string[]): string | undefined {
  const whole = EXTENSIONS.map((extension) => name + extension).find((each) => neighbours.includes(each));
  return whole === undefined ? didYouMean(name, neighbours) : `Did you mean ${whole}?`;
}

async function cellsOf(name: string, written: string, text: string, place: Span): Promise<Included[]> {
  // Few sessions run a notebook, and its reader brings a package with it.
  const { NotebookError, parseNotebook } = await import('../notebook/parse.js');
  try {
    return runnableCells(parseNotebook(written, text)).map(({ number, code, isPrivate, mayFail }) => ({
      name: `${name}, cell ${number}`,
      code,
      isPrivate,
      mayFail,
    }));
  } catch (error) {
    if (!(error instanceof NotebookError)) throw error;
    return refuse(`Cannot read the notebook ${name}: ${error.message}.`, place);
  }
}
