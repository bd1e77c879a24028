// ECL for CodeMirror: highlighting, comments, indentation, brackets and folding. It needs no DOM.
import { Language, LanguageSupport, ParseContext, type LanguageDescription } from '@codemirror/language';
import { parseMixed, Parser, type Input, type ParseWrapper, type PartialParse, type TreeFragment } from '@lezer/common';
import { languageData } from './nodes.js';
import { Outline } from './outline.js';
import { regionFolding } from './regions.js';

export interface EclOptions {
  /** Finds the language of embedded code by a name such as `C++` or `Python`. Without one, such code has one colour. */
  readonly findLanguage?: (name: string) => LanguageDescription | null;
}

export function ecl({ findLanguage }: EclOptions = {}): LanguageSupport {
  const parser = new EclParser(findLanguage && embedding(findLanguage));
  return new LanguageSupport(new Language(languageData, parser, [], 'ecl'), regionFolding);
}

type Ranges = readonly { readonly from: number; readonly to: number }[];

class EclParser extends Parser {
  constructor(private readonly wrap: ParseWrapper | undefined) {
    super();
  }

  createParse(input: Input, fragments: readonly TreeFragment[], ranges: Ranges): PartialParse {
    const parse = new Outline(textOf(input, ranges), ranges[0]?.from ?? 0);
    return this.wrap?.(parse, input, fragments, ranges) ?? parse;
  }
}

/** A fence in a Markdown list or quotation comes in several ranges. What lies between them is read as blanks. */
function textOf(input: Input, ranges: Ranges): string {
  return ranges
    .map(({ from, to }, index) => ' '.repeat(from - (ranges[index - 1]?.to ?? from)) + input.read(from, to))
    .join('');
}

function embedding(findLanguage: NonNullable<EclOptions['findLanguage']>): ParseWrapper {
  return parseMixed(({ name, node }, input) => {
    if (name !== 'Foreign') return null;
    const header = input.read(node.parent?.from ?? node.from, node.from);
    const language = findLanguage(/\(\s*([a-z+]+)/i.exec(header)?.[1] ?? 'C++');
    return language && { parser: language.support?.language.parser ?? ParseContext.getSkippingParser(language.load()) };
  });
}
