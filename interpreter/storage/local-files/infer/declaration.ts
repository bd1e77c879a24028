/** The ECL that defines a dataset for an inferred file. */
import { typeName } from '../../../language/types/names.js';
import { isAscii } from '../../../language/values/text.js';
import { firstIndexes, looseName } from '../read/headings.js';
import type { Inference, Member, MemberType } from './member.js';
import { identifier, UniqueNames } from './names.js';

const LINE_WIDTH = 100;
const ESCAPES = new Map(Object.entries({ '\t': '\\t', '\n': '\\n', '\r': '\\r', "'": "\\'", '\\': '\\\\' }));

/** `logicalName` is given if one leads to the file. The platform's own CSV is then used wherever it reads it rightly. */
export function declareDataset(
  name: string,
  path: string,
  logicalName: string | undefined,
  inference: Inference,
): string {
  const { members, options, plainHeading } = inference;
  const writer = new LayoutWriter(name, options.header !== false);
  const layout = writer.layout(members, '');
  const { separator = ',', quote = '"' } = options;
  if (logicalName !== undefined && plainHeading !== undefined) {
    const settings = [
      ...(plainHeading > 0 ? [`HEADING(${plainHeading})`] : []),
      `SEPARATOR(${literal(separator)})`,
      `QUOTE(${literal(quote)})`,
    ];
    return [
      ...writer.definitions,
      `${name} := DATASET(${literal(logicalName)}, ${layout}, CSV(${settings.join(', ')}));`,
    ].join('\n');
  }
  const given = {
    FORMAT: options.format,
    ENCODING: options.encoding,
    SEPARATOR: separator === ',' ? undefined : separator,
    QUOTE: options.quote,
    SHEET: options.sheet,
    ROWS: options.rows,
    SKIP: options.skip === 0 ? undefined : options.skip,
    HEADER: options.header === false ? false : undefined,
    FOOTER: options.footer,
    DECIMAL: options.decimal,
    MISSING: options.missing,
    GUARDED: options.guarded === true ? true : undefined,
  };
  const settings = [
    ...Object.entries(given).flatMap(([option, value]) => (value === undefined ? [] : `${option}(${literal(value)})`)),
    ...writer.settings,
  ];
  const start = `${name} := DATASET(${literal(path)}, ${layout}, TYPE(LOCALFILE :`;
  const line = `${start} ${settings.join(', ')}));`;
  return [...writer.definitions, line.length <= LINE_WIDTH ? line : `${start}\n  ${settings.join(',\n  ')}));`].join(
    '\n',
  );
}

class LayoutWriter {
  /** Each RECORD comes after those that it uses. */
  readonly definitions: string[] = [];
  /** The options that concern single fields. */
  readonly settings: string[] = [];
  private readonly layoutNames = new UniqueNames();

  constructor(
    private readonly dataset: string,
    private readonly hasHeader: boolean,
  ) {}

  /** Defines a RECORD, and gives its name. */
  layout(members: readonly Member[], prefix: string): string {
    const name = this.layoutNames.take(`${this.dataset}_${prefix.replaceAll('.', '_')}layout`);
    const fieldNames = new UniqueNames();
    const looseHeadings = members.map(({ heading }) => looseName(heading));
    const [firstLoose, firstExact] = [firstIndexes(looseHeadings), firstIndexes(members.map(({ heading }) => heading))];
    const lastLoose = new Map(looseHeadings.map((loose, index) => [loose, index]));
    const lines = members.map(({ heading, position, type, dateOrder }, index) => {
      const field = fieldNames.take(identifier(heading, `field_${position ?? index + 1}`));
      const path = literal(prefix + field);
      const loose = looseName(field);
      const isFoundByName = firstLoose.get(loose) === index && lastLoose.get(loose) === index;
      const isNameless = heading === '' || firstExact.get(heading) !== index;
      if (this.hasHeader ? !isFoundByName : position !== index + 1) {
        this.settings.push(`COLUMN(${path}, ${literal(isNameless ? (position ?? heading) : heading)})`);
      }
      if (dateOrder) this.settings.push(`DATE(${path}, ${literal(dateOrder)})`);
      return `  ${this.type(type, `${prefix}${field}.`)} ${field};`;
    });
    this.definitions.push([`${name} := RECORD`, ...lines, 'END;'].join('\n'));
    return name;
  }

  private type(type: MemberType, prefix: string): string {
    if (type.kind === 'set') return `SET OF ${typeName(type.element)}`;
    if (!('members' in type)) return typeName(type);
    const layout = this.layout(type.members, prefix);
    return type.kind === 'dataset' ? `DATASET(${layout})` : layout;
  }
}

function literal(value: string | number | boolean): string {
  if (typeof value !== 'string') return String(value).toUpperCase();
  // A Unicode literal is normalized, which could make it the name of another file. Bytes are not.
  const keepsBytes = value !== value.normalize();
  const text = keepsBytes ? Buffer.from(value).toString('latin1') : value;
  const escaped = text.replace(keepsBytes ? /['\\]|[^ -~]/g : /['\\\p{Cc}]/gu, (character) => {
    return ESCAPES.get(character) ?? `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  });
  return `${isAscii(text) || keepsBytes ? '' : 'U8'}'${escaped}'`;
}
