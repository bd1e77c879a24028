/** Bundles that HPCC Systems publishes, each by the name of its repository. */
const PUBLISHED = [
  ...['ML_Core', 'PBblas', 'GLM', 'LinearRegression', 'LogisticRegression', 'SupportVectorMachines', 'LearningTrees'],
  ...['KMeans', 'dbscan', 'TextVectors', 'GNN', 'HPCC_Causality', 'DataPatterns', 'DataMgmt', 'Visualizer'],
  ...['CellFormatter', 'MySqlImport', 'StringMatch', 'Trigram', 'PerformanceTesting'],
];

/** The commands that install a well-known bundle. */
export function hintForBundle(name: string): string | undefined {
  const repository = PUBLISHED.find((each) => each.toUpperCase() === name.toUpperCase());
  if (repository === undefined) return undefined;
  const command = `bundle install https://github.com/hpcc-systems/${repository}.git`;
  return `${name} is a published bundle. Install it in a notebook or a terminal:\n  %${command}\n  ecl-kernel ${command}`;
}
