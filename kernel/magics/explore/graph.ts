import { textOf, type FlowStep } from '../../../interpreter/index.js';
import { renderGraph } from '../../render/graph.js';
import { counted } from '../../render/text.js';
import { refuse, type Context, type Magic, type MagicCall } from '../magic.js';
import { inPlace } from '../parts.js';

/** More than these take long to lay out, and cannot be read. */
const MOST_STEPS = 300;

export const graph: Magic = {
  name: '%graph',
  usage: '%graph [--run] dataset',
  help:
    'Draws the dataflow of a dataset or an action. ' +
    'With --run it is also run, and each step shows its rows, its time and whether DuckDB or JavaScript ran it.',
  isLocal: true,
  check: (call, context) => void stepsOf(call, context),
  async run(call, context) {
    context.display(await renderGraph(stepsOf(call, context)));
  },
};

function stepsOf({ span, argument }: MagicCall, context: Context): readonly FlowStep[] {
  const [option = '', name] = /^(--\S*)\s*/.exec(textOf(argument)) ?? [];
  if (name !== undefined && name !== '--run') refuse(`%graph has no option ${name}.`, argument, 'Did you mean --run?');
  const code = { ...argument, start: argument.start + option.length };
  if (textOf(code) === '') refuse('%graph needs a dataset or an action.', span);

  const { steps, ...outcome } = context.state.session.dataflow(inPlace(code), {
    name: span.source.name,
    run: name !== undefined && !context.isRestoring,
    onProgress: (report) => context.showProgress(report),
  });
  context.conclude(outcome);
  if (steps.every(({ isAction }) => isAction)) refuse('This uses no dataset, so it has no dataflow.', code);
  if (steps.length > MOST_STEPS) {
    refuse(
      `This has ${counted(steps.length, 'step')}, and no more than ${MOST_STEPS} are drawn.`,
      code,
      'Draw one of its inputs.',
    );
  }
  return steps;
}
