// Outputs as a notebook file holds them, and the part of them that every run must repeat.
import { stripVTControlCharacters } from 'node:util';
import { TABLE_MEDIA_TYPE } from '../../kernel/services/table-protocol.js';
import type { Received } from '../kernel/client.js';

/** A notebook file keeps text as a list of lines, each with its line break. */
type Lines = string[];

export type SavedOutput =
  | { output_type: 'stream'; name: string; text: Lines }
  | { output_type: 'error'; ename: string; evalue: string; traceback: string[] }
  | { output_type: 'execute_result' | 'display_data'; data: Record<string, unknown> };

const linesOf = (text: string): Lines => text.match(/.*\n|.+/g) ?? [];

/** What JupyterLab would save of the messages that a cell published. */
export function savedOutputs(published: readonly Received[]): SavedOutput[] {
  const outputs: SavedOutput[] = [];
  for (const { type, content } of published) {
    const last = outputs.at(-1);
    if (type === 'stream' && last?.output_type === 'stream' && last.name === content.name) {
      last.text = linesOf(last.text.join('') + content.text);
    } else if (type === 'stream') {
      outputs.push({ output_type: type, name: content.name, text: linesOf(content.text) });
    } else if (type === 'error') {
      outputs.push({ output_type: type, ...content });
    } else if (type === 'execute_result' || type === 'display_data') {
      // A table's handle ends with the session.
      const forms = Object.entries(content.data)
        .filter(([media]) => media !== TABLE_MEDIA_TYPE)
        .map(([media, form]) => [media, typeof form === 'string' ? linesOf(form) : form]);
      outputs.push({ output_type: type, ...content, data: Object.fromEntries(forms) });
    }
  }
  return outputs;
}

/** What may differ between two runs. The tutorials show no clock time, path or random value. */
const VARYING: [RegExp, string][] = [
  [/\bCell \d+/g, 'Cell N'],
  [/\bW\d{8}-\d{6}(-\d+)?/g, 'WORKUNIT'],
  [/\b\d[\d,.]* (ms|s)\b/g, 'DURATION'],
  // #UNIQUENAME never gives a number twice in a session.
  [/__\d+__/g, '__N__'],
];

function steady(text: string): string {
  return VARYING.reduce((result, [pattern, mask]) => result.replace(pattern, mask), stripVTControlCharacters(text));
}

/** An output's plain text and JSON. HTML and SVG say the same again, so only their presence counts. */
export function essenceOf(output: SavedOutput): unknown {
  if (output.output_type === 'stream') return { [output.name]: steady(output.text.join('')) };
  if (output.output_type === 'error') return { [output.ename]: steady(output.traceback.join('\n')) };
  const forms = Object.entries(output.data).map(([media, form]) => {
    if (media === 'text/plain') return [media, steady((form as Lines).join(''))];
    return [media, media.endsWith('json') ? form : 'present'];
  });
  return Object.fromEntries(forms);
}
