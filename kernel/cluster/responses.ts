// The parts of the services' answers that are used. The platform leaves out what is empty.
import * as v from 'valibot';

const text = v.nullish(v.string(), '');
const number = v.nullish(v.pipe(v.union([v.number(), v.string()]), v.toNumber()), 0);

function listOf<Item extends v.GenericSchema>(item: Item): v.NullishSchema<v.ArraySchema<Item, undefined>, []> {
  return v.nullish(v.array(item), []);
}

/** How any service says no. It stands at the top of the answer, or else in place of the answer's content. */
export const Exceptions = v.object({ Exceptions: v.object({ Exception: v.array(v.object({ Message: text })) }) });

export const Targets = v.object({
  TpLogicalClusters: v.nullish(
    v.object({ TpLogicalCluster: listOf(v.object({ Name: text, Type: text, QueriesOnly: v.nullish(v.boolean()) })) }),
    {},
  ),
});

export const Defaults = v.object({
  TargetClusters: v.nullish(
    v.object({ TpClusterNameType: listOf(v.object({ Name: text, IsDefault: v.nullish(v.boolean()) })) }),
    {},
  ),
});

export const Created = v.object({ Workunit: v.object({ Wuid: v.pipe(v.string(), v.regex(/^[\w-]+$/)) }) });

const Exception = v.object({
  Severity: text,
  Source: text,
  Code: number,
  Message: text,
  FileName: text,
  LineNo: number,
  Column: number,
});

const Result = v.object({
  Name: text,
  Sequence: number,
  Value: text,
  FileName: text,
  Total: number,
  ECLSchemas: v.nullish(v.object({ ECLSchemaItem: listOf(v.object({ ColumnName: text, ColumnType: text })) }), {}),
});

export const Info = v.object({
  Workunit: v.object({
    State: v.string(),
    Exceptions: v.nullish(v.object({ ECLException: listOf(Exception) }), {}),
    Results: v.nullish(v.object({ ECLResult: listOf(Result) }), {}),
    /** Why the results could not be listed. */
    ResultsDesc: text,
  }),
});

export const Page = v.object({
  Count: number,
  Total: number,
  Result: v.nullish(v.object({ XmlSchema: v.nullish(v.object({ xml: text }), {}) }), {}),
});

export const Aborted = v.object({
  ActionResults: v.nullish(v.object({ WUActionResult: listOf(v.object({ Result: text })) }), {}),
});

export type WorkunitInfo = v.InferOutput<typeof Info>['Workunit'];
export type PageInfo = v.InferOutput<typeof Page>;
export type ResultInfo = v.InferOutput<typeof Result>;
