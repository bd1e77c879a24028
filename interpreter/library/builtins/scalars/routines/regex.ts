import { routine } from '../../../../ir/routine.js';
import { regexCompiler, type Regex } from '../../../../language/regex/regex.js';

export const regexCompilerOf = routine('regexCompilerOf', regexCompiler);

export const regexTest = routine('regexTest', (regex: Regex, text: string) => regex.test(text));
export const regexFind = routine('regexFind', (regex: Regex, text: string, group: number) => regex.find(text, group));
export const regexFindSet = routine('regexFindSet', (regex: Regex, text: string) => regex.findAll(text));
export const regexExtract = routine('regexExtract', (regex: Regex, text: string) => regex.extract(text));

export const regexReplace = routine('regexReplace', (regex: Regex, text: string, replacement: string) =>
  regex.replace(text, replacement),
);
