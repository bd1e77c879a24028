import { bind } from '../../../compiler/check/binding/current-rows.js';
import { perGroup } from '../../../compiler/check/binding/groups.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { layoutOf } from '../../../compiler/check/core/entity.js';
import { rowFrom, toTransform } from '../../../compiler/check/records/transforms.js';
import * as op from '../../../ir/operators/index.js';
import {
  datasetType,
  INTEGER,
  recordType,
  stringType,
  type RecordType,
  type Type,
} from '../../../language/types/type.js';

function inCharacterSet(record: RecordType, ebcdic: boolean): RecordType {
  const convert = (type: Type): Type => {
    if (type.kind === 'record') return inCharacterSet(type, ebcdic);
    return type.kind === 'string' || type.kind === 'varstring' ? stringType(type.kind, type.length, ebcdic) : type;
  };
  const fields = record.fields.map((field) => ({ ...field, type: convert(field.type) }));
  return recordType(fields, record.keyCount, record.maxLength);
}

function characterSet(name: 'ASCII' | 'EBCDIC'): Builtin {
  return {
    name,
    signatures: [`${name}(dataset)`],
    help: `A dataset with its STRING fields translated to ${name}.`,
    example: `${name}(DATASET([{'abc'}], {STRING3 code}));`,
    check(args) {
      const input = args.dataset();
      const record = inCharacterSet(input.type.record, name === 'EBCDIC');
      const binder = bind(args.scope, { LEFT: input.type.record, COUNTER: INTEGER });
      const transform = binder.lambda(toTransform(rowFrom(layoutOf(record), [binder.variables.LEFT], args.span)));
      return perGroup(input, args.scope, (rows) => op.project.make(datasetType(record), { input: rows, transform }));
    },
  };
}

export const characterSets: readonly Builtin[] = [characterSet('ASCII'), characterSet('EBCDIC')];
