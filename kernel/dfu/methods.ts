// The methods of WsDfu that read what is known of a file. All text in their answers is in byte strings.
import { encodeUtf8, xmlEscaper, type FileDetails, type Session } from '../../interpreter/index.js';
import { reasonOf } from '../command-error.js';
import { withCommas } from '../render/text.js';

export type Parameters = (name: string) => string;

/** An answer, before it is written as XML or JSON. The items of a list each take the list's name. */
type Content = string | number | boolean | undefined | readonly Content[] | { readonly [name: string]: Content };

/** The platform's numbers. */
const Code = { noSuchFile: 20038, missing: 20051, invalid: 20052 } as const;

/** Becomes the answer's `Exceptions`. */
class DfuException extends Error {
  constructor(
    readonly code: number,
    message: string,
  ) {
    super(message);
  }
}

const METHODS = new Map<string, (file: FileDetails, parameter: Parameters) => Content>([
  ['DFUInfo', info],
  ['DFUDefFile', definition],
]);

const escape = xmlEscaper({ utf8: true });

export function answerInXml(session: Session, name: string, parameter: Parameters): string {
  const { content, Exceptions } = call(session, name, parameter);
  return `<${name}Response xmlns="urn:hpccsystems:ws:wsdfu">${inXml(Exceptions ? { Exceptions } : content)}</${name}Response>`;
}

/** As on the platform, exceptions stand in place of the response, and a definition is the file itself. */
export function answerInJson(session: Session, name: string, parameter: Parameters): { type: string; text: string } {
  const { content, Exceptions } = call(session, name, parameter);
  if (name === 'DFUDefFile' && !Exceptions) {
    const text = Buffer.from(definitionText(fileNamed(session, parameter('Name')), parameter)).toString('latin1');
    return { type: parameter('Format') === 'xml' ? 'text/xml' : 'text/plain', text };
  }
  return {
    type: 'application/json',
    text: JSON.stringify(Exceptions ? { Exceptions } : { [`${name}Response`]: content }),
  };
}

function call(session: Session, name: string, parameter: Parameters): { content?: Content; Exceptions?: Content } {
  const method = METHODS.get(name);
  if (!method) throw new Error(`This WsDfu has only ${[...METHODS.keys()].join(' and ')}.`);
  try {
    return { content: method(fileNamed(session, parameter('Name')), parameter) };
  } catch (error) {
    const exception = {
      Code: error instanceof DfuException ? error.code : Code.invalid,
      Audience: 'user',
      Message: encodeUtf8(reasonOf(error)),
    };
    return { Exceptions: { Source: 'WsDfu', Exception: [exception] } };
  }
}

function inXml(content: Content): string {
  if (typeof content !== 'object') return escape(String(typeof content === 'boolean' ? Number(content) : content));
  const members = Object.entries(content).flatMap(([tag, member]: [string, Content]) =>
    (Array.isArray(member) ? (member as Content[]) : [member]).map((item) =>
      item === undefined ? '' : element(tag, inXml(item)),
    ),
  );
  return members.join('');
}

function fileNamed(session: Session, name: string): FileDetails {
  if (name === '') throw new DfuException(Code.missing, 'File name required');
  const file = session.describeFile(name);
  if (!file) throw new DfuException(Code.noSuchFile, `Cannot find file ${name}.`);
  return file;
}

function info(file: FileDetails, parameter: Parameters): Content {
  if (/^(1|true)$/i.test(parameter('UpdateDescription')))
    throw new DfuException(Code.invalid, 'This WsDfu is read-only.');
  const { name, subfiles, superfiles } = file;
  const grouped = (attribute: string): string =>
    file.attribute(attribute) && withCommas(Number(file.attribute(attribute)));
  const number = (attribute: string): number | '' => file.attribute(attribute) && Number(file.attribute(attribute));
  const values = {
    Name: name,
    Filename: name.replace(/.*:/, ''),
    Prefix: name.includes('::') ? name.replace(/::.*/, '') : '',
    NumParts: number('numparts'),
    Description: file.attribute('description'),
    Filesize: grouped('size'),
    FileSizeInt64: number('size'),
    RecordSize: grouped('recordSize'),
    RecordCount: grouped('recordCount'),
    RecordSizeInt64: number('recordSize'),
    RecordCountInt64: number('recordCount'),
    Format: file.attribute('format'),
    Modified: file.attribute('modified').replace('T', ' '),
    Ecl: encodeUtf8(file.attribute('ECL')),
    isSuperfile: subfiles !== undefined,
    ContentType: file.attribute('kind'),
  };
  const FileDetail = {
    ...Object.fromEntries(Object.entries(values).filter(([, value]) => value !== '')),
    subfiles: subfiles?.length ? { Item: subfiles } : undefined,
    Superfiles: superfiles.length > 0 ? { DFULogicalFile: superfiles.map((Name) => ({ Name })) } : undefined,
  };
  return { FileDetail };
}

function definition(file: FileDetails, parameter: Parameters): Content {
  return { defFile: Buffer.from(definitionText(file, parameter)).toString('base64') };
}

function definitionText({ name, definition: known }: FileDetails, parameter: Parameters): string {
  const format = parameter('Format');
  if (format !== 'xml' && format !== 'def') throw new DfuException(Code.invalid, 'Invalid format');
  if (!known) throw new DfuException(Code.missing, `No record definition for file ${name}.`);
  return format === 'xml' ? `<?xml version="1.0" encoding="UTF-8"?>\n${known.xml}` : known.def;
}

export function element(tag: string, ...children: readonly string[]): string {
  return `<${tag}>${children.join('')}</${tag}>`;
}

export function leaf(tag: string, text: string | number): string {
  return element(tag, escape(String(text)));
}
