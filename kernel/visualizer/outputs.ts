import type { Result, Span } from '../../interpreter/index.js';
import type { MimeBundle } from '../jupyter/language.js';
import type { Context } from '../magics/magic.js';
import { renderChart } from '../render/chart.js';
import { renderTable } from '../render/listing.js';
import { layOut, notebookLimits } from '../render/table.js';
import { sentence } from '../render/text.js';
import { dataOf, MOST_ROWS, Undrawable } from './data.js';
import { chartOf, hasChart } from './drawing.js';
import { widgetOf, type Widget } from './widget.js';

const GRID = 'dgrid_Table';

/**
 * Shows the results of one workunit, with a chart in place of each that describes a widget of the Visualizer bundle.
 * A widget's data may come after it, so from the first widget on, results wait for the workunit to end.
 */
export class VisualizedResults {
  private readonly waiting: Result[] = [];

  constructor(
    private readonly code: Span,
    private readonly context: Context,
  ) {}

  add(result: Result): void {
    this.context.state.namedResults.set(result.name.toLowerCase(), { result, origin: this.code.source.name });
    if (this.waiting.length > 0 || widgetOf(result)) this.waiting.push(result);
    else this.show(result);
  }

  async finish(): Promise<void> {
    for (const result of this.waiting.splice(0)) {
      const widget = widgetOf(result);
      if (widget) await this.draw(widget, result);
      else this.show(result);
    }
  }

  /** A cluster gives more rows than are shown, if a chart may want them. */
  private show(result: Result): void {
    this.context.showResult({ ...result, rows: result.rows.slice(0, this.context.state.rows) });
  }

  private async draw(widget: Widget, description: Result): Promise<void> {
    const { code, context } = this;
    const { rows } = context.state;
    const isChart = hasChart(widget);
    const excuse = isChart || widget.kind === GRID ? [] : [`There is no chart here for ${widget.kind}.`];
    for (const source of widget.sources) {
      let shown = description;
      try {
        const data = await dataOf(source, isChart ? MOST_ROWS : rows, code, context);
        const name = widget.sources.length > 1 ? `${widget.id}: ${source.resultName}` : widget.id;
        shown = { ...data, name, rows: data.rows.slice(0, rows) };
        const notes = [...excuse, ...data.notes.map(sentence)];
        context.display(isChart ? await renderChart(await chartOf(widget, data)) : this.table(shown, notes));
      } catch (error) {
        if (!(error instanceof Undrawable)) throw error;
        context.display(this.table(shown, [...excuse, `${widget.id} is not drawn. ${error.message}`]));
      }
    }
  }

  private table(result: Result, notes: readonly string[]): MimeBundle {
    const table = layOut(result, notebookLimits(this.context.state.rows));
    return renderTable({ ...table, hints: [...notes, ...(table.hints ?? [])] });
  }
}
