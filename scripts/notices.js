// The licence notices of the packages that bundles include.
import fs from 'node:fs';
import path from 'node:path';

/** The files of which something is left in a bundle, by esbuild's account of it. */
export function inputsOf({ outputs }) {
  return Object.values(outputs).flatMap(({ inputs }) =>
    Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0),
  );
}

/** Packages that have the same notice share one copy of it. */
export function noticesOf(root, inputs) {
  const folders = new Set(inputs.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  const packagesByNotice = new Map();
  for (const folder of [...folders].filter((each) => !each.startsWith('(disabled)')).sort()) {
    const read = (file) => fs.readFileSync(path.resolve(root, folder, file), 'utf8');
    const { name, version, license } = JSON.parse(read('package.json'));
    const files = fs
      .readdirSync(path.resolve(root, folder))
      .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
    const notice = files.map(read).join('\n') || `Under the licence ${license}. The package has no notice of its own.`;
    const text = notice.replace(/\r\n?/g, '\n').trim();
    packagesByNotice.set(text, [...(packagesByNotice.get(text) ?? []), `${name} ${version}`]);
  }
  return [...packagesByNotice].map(([text, packages]) => `== ${packages.join(', ')}\n\n${text}\n`).join('\n');
}
