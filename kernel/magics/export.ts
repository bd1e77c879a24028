import { textOf } from '../../interpreter/index.js';
import { reasonOf } from '../command-error.js';
import { refuse, type Magic } from './magic.js';
import { locate } from './paths.js';
import { unquote } from './words.js';

/** Begins each file that %export writes. A file without it is somebody's own work, and is never replaced. */
const MARK = '// Exported from a notebook by ecl-kernel.\n';

export const exportProgram: Magic = {
  name: '%export',
  usage: '%export FILE.ecl',
  help:
    'Writes the current definitions, then the actions of the last cell that had any, as one plain ECL program. ' +
    'The files of %%module cells are written beside it.',
  path: { extensions: ['.ecl'] },
  complete: () => [],
  run({ span, argument }, context) {
    const target = unquote(textOf(argument));
    if (!/\.ecl$/i.test(target))
      refuse('%export takes the name of a file that ends in .ecl.', target ? argument : span);
    const { session, platform } = context.state;
    const { disk } = platform.machine;
    const { path } = disk;
    const real = (file: string): string => {
      const whole = locate(file, context.state);
      return disk.realPath(whole) ?? whole;
    };
    const { text, broken, files } = session.export();
    const texts = new Map([[target, text]]);
    for (const file of files)
      texts.set(`${path.join(path.dirname(target), ...file.path)}.ecl`, `${file.source.text.trim()}\n`);
    const attempt = <T>(action: () => T): T => {
      try {
        return action();
      } catch (error) {
        return refuse(`The program cannot be written: ${reasonOf(error)}`, argument);
      }
    };
    const foreign = attempt(() =>
      [...texts.keys()].find((file) => disk.status(real(file)) && !disk.read(real(file)).toString().startsWith(MARK)),
    );
    if (foreign)
      refuse(
        `${foreign} exists, and %export did not write it.`,
        argument,
        'Choose another name or folder, or delete that file.',
      );
    for (const [file, content] of texts) {
      attempt(() => {
        const located = real(file);
        const earlier = disk.status(located);
        if (earlier) disk.requireWritable(located);
        disk.makeFolder(path.dirname(located));
        disk.removeFile(located);
        disk.writeDurably(located, [Buffer.from(`${MARK}\n${content}`)], earlier?.mode);
      });
    }
    context.print(`Wrote ${[...texts.keys()].join(', ')}.`);
    if (broken.length > 0) context.print(`Left out, as they no longer compile: ${broken.join(', ')}.`);
  },
};
