/** Finds the nodes at a path in XML or JSON, holding only one of them in memory at a time. */
import { LIMITS, overLimit } from '../../../language/diagnostics/limits.js';
import { EclError } from '../../../language/values/error.js';
import { bufferOf } from '../../../language/values/text.js';
import { ByteWindow } from '../binary/byte-window.js';
import { JSON_ROOT, JsonParser } from './json-parser.js';
import { MarkupError, TooLarge, treeNode, type TreeEvents, type TreeNode, type TreeParser } from './tree.js';
import { XmlParser, type XmlParserOptions } from './xml-parser.js';
import { parseXPath, select, type Match, type Step } from './xpath.js';

export type Language = 'XML' | 'JSON';

export interface TreeOptions extends XmlParserOptions {
  readonly fileName?: string | undefined;
  /** Whether the caller keeps every match, so that they count together towards the limit for one. */
  readonly keepsAll?: boolean | undefined;
}

/** In JSON a path starts inside each top-level object, and an empty one stands for those objects themselves. */
export function* readMatches(
  chunks: Iterable<Uint8Array>,
  language: Language,
  path: string,
  options: TreeOptions = {},
): Iterable<Match> {
  const { steps } = parseXPath(path);
  const prefix = language === 'JSON' || steps.length === 0 ? parseXPath('*').steps : [];
  const window = new ByteWindow(chunks);
  const builder = new TreeBuilder([...prefix, ...steps], window, language, options.keepsAll);
  const parser: TreeParser =
    language === 'XML' ? new XmlParser(builder, options) : new JsonParser(builder, options.noRoot);
  let at = 0;
  try {
    at = window.open();
    if (/^(?:\xff\xfe|\xfe\xff|.\0|\0)/s.test(window.text)) throw new MarkupError('it is UTF-16, and must be UTF-8');
    while (at < window.text.length || !window.isLast) {
      const end = at < window.text.length ? parser.step(window.text, at, window.offset, window.isLast) : undefined;
      if (end !== undefined) at = end;
      else if (window.isLast) throw new MarkupError('it ends in the middle of a tag or value');
      else {
        const keepFrom = Math.min(at, builder.keptOffset - window.offset);
        const room = LIMITS.markupRow.most - (window.text.length - keepFrom);
        if (room < 0) throw new TooLarge(LIMITS.markupRow);
        window.advance(keepFrom, 1, room + 1);
        at -= keepFrom;
      }
      if (builder.matches.length > 0) yield* builder.matches.splice(0);
    }
    const missing = parser.missing();
    if (missing) throw new MarkupError(`it ends where ${missing} was expected`);
  } catch (error) {
    const subject = options.fileName ?? 'The text';
    if (error instanceof TooLarge) {
      const start = Math.min(window.offset + at, builder.keptOffset);
      const advice = 'A row is held whole, so give a path that leads to smaller ones, with no // and no position.';
      throw new EclError(`${subject} has a row at byte ${start} with ${overLimit(error.limit)}. ${advice}`, 2);
    }
    if (!(error instanceof MarkupError)) throw error;
    throw new EclError(`${subject} is not valid ${language} at byte ${window.offset + at}: ${error.message}.`, 2);
  } finally {
    window.close();
  }
}

/** The root of a whole text, given as UTF-8 bytes. The members of a JSON array become children called `Row`. */
export function parseTree(bytes: string, language: Language, options: TreeOptions = {}): Match {
  const roots = [...readMatches([bufferOf(bytes)], language, '', { ...options, keepsAll: true })].map(
    ({ node }) => node,
  );
  const isArray = language === 'JSON' && /^\s*\[/.test(bytes);
  const node = (isArray ? undefined : roots[0]) ?? treeNode(JSON_ROOT, 0);
  if (isArray) for (const root of roots) node.children.push({ ...root, name: 'Row' });
  return { node, document: node };
}

/** Keeps whole the nodes at one depth, and of those above them only the tags and attributes. */
class TreeBuilder implements TreeEvents {
  readonly matches: Match[] = [];
  private readonly document = treeNode('', 0);
  private readonly ancestors: TreeNode[] = [];
  private current = this.document;
  private readonly keptDepth: number;
  private readonly mostNodes = LIMITS.markupNodes.most;
  /** Those of the row that is being read, and of the rows before it if all are kept. */
  private nodes = 0;

  constructor(
    private readonly steps: readonly Step[],
    private readonly window: ByteWindow,
    private readonly language: Language,
    private readonly keepsAll = false,
  ) {
    this.keptDepth = keptDepth(steps);
  }

  /** Where the text that may still be needed for `markup` starts. */
  get keptOffset(): number {
    if (this.ancestors.length < this.keptDepth) return Infinity;
    return (this.ancestors[this.keptDepth] ?? this.current).offset;
  }

  open(name: string, offset: number): void {
    const deepest = LIMITS.markupDepth.most;
    if (this.ancestors.length >= deepest) throw new MarkupError(`it nests more than ${deepest} deep`);
    const node = treeNode(name, offset);
    if (this.ancestors.length < this.keptDepth) {
      this.current.children.length = 0;
      if (!this.keepsAll) this.nodes = 0;
    }
    this.count();
    this.current.children.push(node);
    this.ancestors.push(this.current);
    this.current = node;
  }

  attribute(name: string, value: string): void {
    this.count();
    (this.current.attributes ??= new Map()).set(name, value);
  }

  text(text: string): void {
    if (this.ancestors.length >= this.keptDepth) this.current.text += text;
  }

  close(offset: number): void {
    const { current, window } = this;
    const depth = this.ancestors.length;
    if (depth >= this.keptDepth)
      current.markup = window.text.slice(current.offset - window.offset, offset - window.offset);
    if (depth === this.keptDepth) {
      const document = (this.language === 'JSON' ? this.document.children[0] : undefined) ?? this.document;
      for (const node of select(this.document, this.steps)) this.matches.push({ node, document });
    }
    this.current = this.ancestors.pop() ?? this.document;
  }

  private count(): void {
    if (++this.nodes > this.mostNodes) throw new TooLarge(LIMITS.markupNodes);
  }
}

/** The depth of the first node that has to be seen whole to tell what matches. */
function keptDepth(steps: readonly Step[]): number {
  for (const [index, { axis, qualifiers }] of steps.entries()) {
    if (axis !== 'child' || qualifiers.some(({ reads }) => reads === 'siblings')) return Math.max(index, 1);
    if (qualifiers.some(({ reads }) => reads === 'content')) return index + 1;
  }
  return steps.length;
}
