// The paths in magics' arguments.
import type { Suggestion } from '../jupyter/language.js';
import type { NotebookState, PathArgument } from './magic.js';

/** A folder can hold more names than a menu should. */
const MOST_SUGGESTIONS = 500;

/** The whole path. One that is relative starts from `folder`, or else from the working folder. */
export function locate(written: string, { options, platform }: NotebookState, folder?: string): string {
  const { disk } = platform.machine;
  const path = /^~[/\\]/.test(written) ? disk.homeFolder() + written.slice(1) : written;
  return disk.path.resolve(folder ?? options.workingFolder ?? '.', path);
}

/** What could stand for `typed`, which is the last step of the path that an argument ends in. */
export function completePath(
  argument: string,
  { extensions, after = /^/, quotesBlanks = false }: PathArgument,
  state: NotebookState,
): { typed: string; items: Suggestion[] } | undefined {
  const lead = after.exec(argument)?.[0];
  if (lead === undefined) return undefined;
  const { disk } = state.platform.machine;
  const path = argument.slice(lead.length).replace(/^['"“‘]/, '');
  const mayHaveBlanks = !quotesBlanks || lead + path !== argument;
  const typed = path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf(disk.path.sep)) + 1);
  const isWanted = ({ name, isFolder }: { name: string; isFolder: boolean }): boolean =>
    name.toLowerCase().startsWith(typed.toLowerCase()) &&
    (typed.startsWith('.') || !name.startsWith('.')) &&
    (mayHaveBlanks || !/\s/.test(name)) &&
    (isFolder || !extensions || extensions.some((extension) => name.toLowerCase().endsWith(extension)));
  try {
    const items = disk
      .entries(locate(path.slice(0, path.length - typed.length), state))
      .filter(isWanted)
      .sort((a, b) => a.name.localeCompare(b.name))
      .slice(0, MOST_SUGGESTIONS)
      .map(({ name, isFolder }) => (isFolder ? { text: `${name}/`, kind: 'folder' } : { text: name, kind: 'file' }));
    return items.length > 0 ? { typed, items } : undefined;
  } catch {
    // What has been typed so far is no folder, or none that can be listed.
    return undefined;
  }
}
