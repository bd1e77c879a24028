// Ways to disturb a writer, and to see what it left. The tests of durability share them with `npm run soak`.
import fs from 'node:fs';
import path from 'node:path';

const CHANGING_CALLS = ['mkdirSync', 'writeFileSync', 'fsyncSync', 'renameSync', 'rmSync'];

/**
 * Has `interfere` called before each call that changes the disk, with its name and its arguments.
 * Returns a function that undoes this.
 */
export function beforeEachDiskCall(interfere) {
  const originals = CHANGING_CALLS.map((name) => [name, fs[name]]);
  for (const [name, original] of originals) {
    fs[name] = (...args) => {
      interfere(name, args);
      return original(...args);
    };
  }
  return () => Object.assign(fs, Object.fromEntries(originals));
}

/** Kills this process at the disk call with this number. If that writes bytes, half of them get through. */
export function dieAtDiskCall(number) {
  let calls = 0;
  beforeEachDiskCall((name, [file, bytes]) => {
    if (++calls !== number) return;
    if (name === 'writeFileSync' && typeof file === 'number') fs.writeSync(file, bytes, 0, bytes.length >> 1);
    process.kill(process.pid, 'SIGKILL');
  });
}

/** The files of a working folder and its store that nothing needs. It reads the store as docs/store.md describes it. */
export function litterIn(folder, store) {
  const listed = (...steps) => fs.readdirSync(path.join(folder, ...steps));
  const latest = Math.max(...listed(store, 'catalog').map(Number).filter(Number.isInteger));
  const { files } = JSON.parse(fs.readFileSync(path.join(folder, store, `catalog/${latest}/catalog.json`), 'utf8'));
  const needed = files.flatMap(({ parts = [] }) => parts.map(({ file }) => file));
  return [
    ...listed(store, 'data').filter((file) => !needed.includes(file)),
    ...listed(store, 'incoming'),
    ...listed(store, 'catalog').filter((name) => name.includes('.')),
    ...listed().filter((name) => name.endsWith('.partial')),
  ];
}
