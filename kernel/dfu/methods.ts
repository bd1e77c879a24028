// The methods of WsDfu that read what is known of a file. All XML here is in byte strings.
import { encodeUtf8, xmlEscaper, type FileDetails, type Session } from '../../interpreter/index.js';
import { reasonOf } from '../command-error.js';
import { withCommas } from '../render/text.js';

type Parameters = (name: string) => string;

/** The platform's numbers. */
const Code = { noSuchFile: 20038, missing: 20051, invalid: 20052 } as const;

/** Goes inside the response, as its `Exceptions`. */
class DfuException extends Error {
  constructor(
    readonly code: number,
    message: string,
  ) {
    super(message);
  }
}

const METHODS = new Map([
  ['DFUInfo', info],
  ['DFUDefFile', definition],
]);

const escape = xmlEscaper({ utf8: true });

export function answerMethod(session: Session, name: string, parameter: Parameters): string {
  const method = METHODS.get(name);
  if (!method) throw new Error(`This WsDfu has only ${[...METHODS.keys()].join(' and ')}.`);
  let content: string;
  try {
    content = method(fileNamed(session, parameter('Name')), parameter);
  } catch (error) {
    const code = error instanceof DfuException ? error.code : Code.invalid;
    const exception = element(
      'Exception',
      leaf('Code', code),
      leaf('Audience', 'user'),
      leaf('Message', encodeUtf8(reasonOf(error))),
    );
    content = element('Exceptions', leaf('Source', 'WsDfu'), exception);
  }
  return `<${name}Response xmlns="urn:hpccsystems:ws:wsdfu">${content}</${name}Response>`;
}

function fileNamed(session: Session, name: string): FileDetails {
  if (name === '') throw new DfuException(Code.missing, 'File name required');
  const file = session.describeFile(name);
  if (!file) throw new DfuException(Code.noSuchFile, `Cannot find file ${name}.`);
  return file;
}

function info(file: FileDetails, parameter: Parameters): string {
  if (/^(1|true)$/i.test(parameter('UpdateDescription')))
    throw new DfuException(Code.invalid, 'This WsDfu is read-only.');
  const { name, subfiles, superfiles } = file;
  const grouped = (attribute: string): string =>
    file.attribute(attribute) && withCommas(Number(file.attribute(attribute)));
  const values = {
    Name: name,
    Filename: name.replace(/.*:/, ''),
    Prefix: name.includes('::') ? name.replace(/::.*/, '') : '',
    NumParts: file.attribute('numparts'),
    Description: file.attribute('description'),
    Filesize: grouped('size'),
    FileSizeInt64: file.attribute('size'),
    RecordSize: grouped('recordSize'),
    RecordCount: grouped('recordCount'),
    RecordSizeInt64: file.attribute('recordSize'),
    RecordCountInt64: file.attribute('recordCount'),
    Format: file.attribute('format'),
    Modified: file.attribute('modified').replace('T', ' '),
    Ecl: encodeUtf8(file.attribute('ECL')),
    isSuperfile: subfiles ? '1' : '0',
    ContentType: file.attribute('kind'),
  };
  return element(
    'FileDetail',
    ...Object.entries(values).map(([tag, value]) => value && leaf(tag, value)),
    subfiles?.length ? element('subfiles', ...subfiles.map((each) => leaf('Item', each))) : '',
    superfiles.length > 0
      ? element('Superfiles', ...superfiles.map((each) => element('DFULogicalFile', leaf('Name', each))))
      : '',
  );
}

function definition({ name, definition: known }: FileDetails, parameter: Parameters): string {
  const format = parameter('Format');
  if (format !== 'xml' && format !== 'def') throw new DfuException(Code.invalid, 'Invalid format');
  if (!known) throw new DfuException(Code.missing, `No record definition for file ${name}.`);
  const text = format === 'xml' ? `<?xml version="1.0" encoding="UTF-8"?>\n${known.xml}` : known.def;
  return leaf('defFile', Buffer.from(text).toString('base64'));
}

export function element(tag: string, ...children: readonly string[]): string {
  return `<${tag}>${children.join('')}</${tag}>`;
}

export function leaf(tag: string, text: string | number): string {
  return element(tag, escape(String(text)));
}
