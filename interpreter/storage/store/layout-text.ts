/** A stored layout as ECL, in the two forms that the platform shows for a file. */
import { formulaText, quoted } from './formula.js';
import type { StoredField, StoredFormula, StoredRecord, StoredType } from './layout.js';

/** A record with no more members than this goes on one line. */
const LONGEST_ONE_LINE = 3;

export function layoutText(record: StoredRecord): string {
  const writer = new LayoutWriter();
  const isShort = record.fields.length + Number(record.maxLength !== undefined) <= LONGEST_ONE_LINE;
  const hasBlock = record.fields.some(({ presentWhen }) => presentWhen);
  const main = isShort && !hasBlock ? writer.line(record) : writer.block(record);
  return [...writer.definitions(), `${main};\n`].join('\n');
}

class LayoutWriter {
  /** The name for the text of each nested record. The catalog does not keep the names that the program gave them. */
  private readonly names = new Map<string, string>();

  definitions(): string[] {
    return [...this.names].map(([text, name]) => `${name} := ${text};\n`);
  }

  line(record: StoredRecord): string {
    const fields = record.fields.map((field, index) => `${separator(index, record)} ${this.field(field)}`);
    return `{${options(record)}${fields.join('')} }`;
  }

  block(record: StoredRecord): string {
    const lines = [`RECORD${options(record)}`];
    const conditions = record.fields.map(({ presentWhen }) => presentWhen && storedFormulaText(presentWhen));
    for (const [index, field] of record.fields.entries()) {
      const condition = conditions[index];
      if (index === record.keyCount) lines.push('  =>');
      if (condition && condition !== conditions[index - 1]) lines.push(`  IFBLOCK(${condition})`);
      lines.push(`${condition ? '   ' : '  '}${this.field(field)};`);
      if (condition && condition !== conditions[index + 1]) lines.push('  END;');
    }
    return [...lines, ' END'].join('\n');
  }

  private field(field: StoredField): string {
    const attributes = [
      field.xpath !== undefined && `xpath(${quoted(field.xpath)})`,
      field.xmlDefault !== undefined && `xmldefault(${quoted(field.xmlDefault)})`,
      field.maxLength !== undefined && `maxlength(${field.maxLength})`,
      field.maxCount !== undefined && `maxcount(${field.maxCount})`,
      field.lengthSize !== undefined && `lengthsize(${field.lengthSize})`,
      field.blob && 'blob',
    ].filter(Boolean);
    return `${this.type(field.type, field)} ${field.name}${attributes.length > 0 ? `{${attributes.join(', ')}}` : ''}`;
  }

  private type(type: StoredType, field: StoredField): string {
    if (typeof type === 'string') return type.toLowerCase();
    if ('set' in type) return `set of ${this.type(type.set ?? 'ANY', field)}`;
    if ('record' in type) return this.nameOf(type.record, field);
    if ('dictionary' in type) return `DICTIONARY(${this.nameOf(type.dictionary, field)})`;
    const count = field.storedCount ? `, COUNT(${storedFormulaText(field.storedCount)})` : '';
    const length = field.storedLength ? `, LENGTH(${storedFormulaText(field.storedLength)})` : '';
    return `DATASET(${this.nameOf(type.dataset, field)}${count}${length})`;
  }

  private nameOf(record: StoredRecord, field: StoredField): string {
    const text = this.block(record);
    const isTaken = [...this.names.values()].includes(`${field.name}_layout`);
    const name = this.names.get(text) ?? `${field.name}_layout${isTaken ? this.names.size : ''}`;
    this.names.set(text, name);
    return name;
  }
}

function separator(index: number, { keyCount }: StoredRecord): string {
  if (index === 0) return '';
  return index === keyCount ? ' =>' : ',';
}

function options({ maxLength }: StoredRecord): string {
  return maxLength === undefined ? '' : `,maxlength(${maxLength})`;
}

function storedFormulaText(formula: StoredFormula): string {
  return formula === 'opaque' ? '/* not stored */' : formulaText(formula);
}
