import { displayText, positionOf, Session, UTF8, type Scalar } from '../../interpreter/index.js';
import { CommandError } from '../command-error.js';
import { parseRequirement, type Requirement } from './versions.js';

/** What a bundle's module `Bundle` says. */
export interface Metadata {
  readonly name: string;
  readonly version: string;
  readonly description: string;
  readonly dependsOn: readonly Requirement[];
}

/** A name goes into paths and into ECL, so it has nothing that either would act on. */
export const BUNDLE_NAME = /^[A-Za-z]\w*$/;

const VERSION = /^[A-Za-z\d.]+$/;

export function isSameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

/** The metadata of the bundle that `folder` offers to IMPORT as `name`. */
export function readMetadata(folder: string, name: string): Metadata {
  const [declared = '', version = '', description = '', dependsOn = ''] = constantsOf(folder, name, [
    'about.Name',
    'about.Version',
    'about.Description',
    "Std.Str.CombineWords(about.DependsOn, ',')",
  ]);
  if (!BUNDLE_NAME.test(declared) || !isSameName(declared, name)) {
    throw new CommandError(`The bundle's Name is '${declared}', but its file, folder or repository is called ${name}.`);
  }
  if (!VERSION.test(version)) {
    throw new CommandError(`The Version of ${name} is '${version}'. It may have only letters, digits and points.`);
  }
  const requirements = dependsOn.split(',').map(parseRequirement);
  return { name: declared, version, description, dependsOn: requirements.filter(({ text }) => text !== '') };
}

/** #SET takes only constants, so none of the bundle's actions runs. A function that is marked FOLD still can. */
function constantsOf(folder: string, name: string, expressions: readonly string[]): string[] {
  const outputs = expressions.map((expression) => `#SET(text, ${expression}) OUTPUT(U8'' + %'text'%);`);
  const code = ['IMPORT Std;', `IMPORT ${name}.Bundle AS about;`, '#DECLARE(text)', ...outputs].join('\n');
  const { status, results, diagnostics } = new Session({ workingFolder: folder }).execute(code);
  const error = status === 'completed' ? undefined : diagnostics.at(-1);
  if (error) {
    const { span, message } = error;
    const place = span.source.text === code ? '' : ` (${span.source.name}, line ${positionOf(span).line})`;
    throw new CommandError(`${name} is not a bundle, since ${name}.Bundle cannot be read${place}. ${message}`);
  }
  return results.map(({ rows }) => displayText(rows[0]?.[0] as Scalar, UTF8));
}
