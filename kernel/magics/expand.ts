import { textOf, type ExpandOptions, type Span } from '../../interpreter/index.js';
import { renderExpansion } from '../render/expansion.js';
import { refuse, type Magic } from './magic.js';
import { inPlace } from './parts.js';
import { keywords } from './words.js';

const USAGE = '%%expand [--steps] [--depth N]';

export const expand: Magic = {
  name: '%%expand',
  usage: USAGE,
  help:
    'Shows the ECL that the rest of the cell expands to, and neither defines nor runs it. ' +
    '--steps shows a level of macros at a time, with the template symbols. --depth N leaves deeper macros as written.',
  complete: (argument) => (/--depth[=\s]\S*$/.test(argument) ? [] : keywords('--steps', '--depth')),
  run({ argument, body }, context) {
    const options = readOptions(argument);
    const expanded = context.state.session.expand(inPlace(body), { ...options, name: body.source.name });
    for (const step of expanded.steps) {
      const level = step.depth === 0 ? "The cell's directives" : `Level ${step.depth}`;
      const title = options.steps ? level : 'Expansion';
      context.display(renderExpansion(title, options.steps ? step : { ...step, macros: [] }));
    }
    context.conclude(expanded);
  },
};

function readOptions(argument: Span): ExpandOptions {
  let options: ExpandOptions = {};
  for (const { 0: text, 1: depth, index } of textOf(argument).matchAll(/--depth\b[=\s]*(\S*)|\S+/g)) {
    const span = { ...argument, start: argument.start + index, end: argument.start + index + text.length };
    if (text === '--steps') options = { ...options, steps: true };
    else if (depth === undefined) refuse(`%%expand has no option ${text}.`, span, `Write ${USAGE}.`);
    else if (/^\d+$/.test(depth)) options = { ...options, depth: Number(depth) };
    else refuse('--depth takes a whole number of levels.', span);
  }
  return options;
}
