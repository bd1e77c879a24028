import { present } from '../language/diagnostics/diagnostic.js';
import { didYouMean } from '../language/diagnostics/suggest.js';
import type { SessionOptions, UnusedOption } from './api.js';
import type { MemoryFile } from './memory-folder.js';

/** The constants and STORED values that a session was started with, and which of them its code has asked for. */
export class GivenValues {
  readonly constantFiles: readonly MemoryFile[];
  private readonly unreadConstants: Set<string>;
  private readonly storedNames: readonly string[];
  private readonly storedTexts: ReadonlyMap<string, string>;
  private readonly askedFor = new Set<string>();

  constructor({ constants = {}, stored = {} }: SessionOptions) {
    this.unreadConstants = new Set(Object.keys(constants));
    this.constantFiles = Object.entries(constants).map(([name, value]) =>
      constantFile(name, value, () => this.unreadConstants.delete(name)),
    );
    this.storedNames = Object.keys(stored);
    this.storedTexts = new Map(Object.entries(stored).map(([name, text]) => [name.toLowerCase(), text]));
  }

  /** The text for a STORED name, which is in lower case. */
  readonly stored = (name: string): string | undefined => {
    this.askedFor.add(name);
    return this.storedTexts.get(name);
  };

  unused(): UnusedOption[] {
    const stored = this.storedNames.filter((name) => !this.askedFor.has(name.toLowerCase()));
    return [
      ...Array.from(this.unreadConstants, (name): UnusedOption => ({ option: 'constants', name })),
      ...stored.map((name): UnusedOption => ({ option: 'stored', name, hint: didYouMean(name, [...this.askedFor]) })),
    ];
  }
}

/** A constant is a file, which a dotted name puts in a folder. Its value is a literal if it reads as one, and otherwise a string. */
function constantFile(name: string, value: string, onOpen: () => void): MemoryFile {
  const path = name.split('.');
  const isLiteral = /^(true|false|-?\d+(\.\d+)?|[a-z]?'.*')$/is.test(value);
  const literal = isLiteral ? value : `'${value.replace(/['\\]/g, '\\$&')}'`;
  return { path, source: { name: `-D${name}`, text: `EXPORT ${present(path.at(-1))} := ${literal};` }, onOpen };
}
