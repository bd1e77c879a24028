import type { AlienType } from '../types/type.js';
import type { Integer, Row, Value } from './value.js';

type Functions = readonly [
  load: (stored: Value) => Value,
  store: (value: Value) => Value,
  physicalLength: ((start: Value) => Integer) | undefined,
];

/** The special functions of a TYPE, as they are for a field of this row. */
export function alienFunctions(alien: AlienType, row: Row): Functions {
  return alien.functions.evaluate(row) as Functions;
}

/** The value that a field gives back once this one has been stored in it. */
export function reload(alien: AlienType, row: Row, value: Value): Value {
  const [load, store] = alienFunctions(alien, row);
  return load(store(value));
}
