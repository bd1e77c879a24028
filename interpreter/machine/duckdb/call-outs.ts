/** The functions by which a query has the interpreter's thread compute a vector. See `Database.define`. */
import duckdb, { type Connection, type DataChunk, type Vector } from '@duckdb/node-bindings';
import type { Column } from '../../storage/database/batch.js';
import { functionFor, RESULT_TYPES, type Question } from '../../storage/database/protocol.js';
import { ask } from '../threads/serve.js';
import { batchOf, fillVector } from './vectors.js';

export function registerCallOuts(connection: Connection): void {
  for (const type of RESULT_TYPES) {
    const declared = duckdb.create_scalar_function();
    duckdb.scalar_function_set_name(declared, functionFor(type));
    duckdb.scalar_function_set_varargs(declared, duckdb.create_logical_type(duckdb.Type.ANY));
    duckdb.scalar_function_set_return_type(declared, duckdb.create_logical_type(duckdb.Type[type]));
    duckdb.scalar_function_set_function(declared, (info, input, output) => {
      try {
        compute(input, output);
      } catch (error) {
        duckdb.scalar_function_set_error(info, `left to JavaScript: ${(error as Error).message}`);
      }
    });
    duckdb.register_scalar_function(connection, declared);
    duckdb.destroy_scalar_function_sync(declared);
  }
}

/** The first operand is the name of the function. */
function compute(input: DataChunk, output: Vector): void {
  const types = Array.from({ length: duckdb.data_chunk_get_column_count(input) }, (_, index) => {
    const vector = duckdb.data_chunk_get_vector(input, index);
    return duckdb.Type[duckdb.get_type_id(duckdb.vector_get_column_type(vector))];
  });
  const {
    size,
    columns: [names, ...columns],
  } = batchOf([input], types);
  if (!names || size === 0) return;
  const question: Question = { name: new DataView(names.data).getBigInt64(0, true), operands: { size, columns } };
  fillVector(output, ask(question) as Column, 0, size);
}
