// Definitions that the examples of several operators begin with.

export const NUMBERS = 'ds := DATASET([{1}, {2}, {3}, {4}], {INTEGER n});\n';

export const PAIRS = "ds := DATASET([{'a', 2}, {'a', 1}, {'b', 3}], {STRING1 k, INTEGER n});\n";
