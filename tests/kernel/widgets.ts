/** Defines `Widget`, which outputs a result of the layout that the Visualizer bundle's have, named after its kind. */
export const WIDGETS = `
  Pair := {STRING key, STRING value};
  Filter := {STRING source, DATASET(Pair) mappings};
  Description := {STRING classid, STRING datasource, STRING resultname,
    DATASET(Pair) mappings, DATASET(Filter) filteredby, DATASET(Pair) properties};
  Widget(STRING kind, STRING result, STRING place = '', DATASET(Pair) columns = DATASET([], Pair),
      DATASET(Pair) settings = DATASET([], Pair), DATASET(Filter) filters = DATASET([], Filter)) :=
    OUTPUT(DATASET([{kind, place, result, columns, filters, settings}], Description), NAMED(kind + '__hpcc_visualization'));`;
