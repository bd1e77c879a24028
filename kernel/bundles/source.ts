/** Gathers a bundle's files from a git repository, a folder or a file. */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { hintForBundle } from '../../interpreter/index.js';
import { LIMITS, overLimit } from '../../interpreter/language/diagnostics/limits.js';
import { CommandError, reasonOf } from '../command-error.js';
import { BUNDLE_NAME } from './metadata.js';

/** A scheme, or the `user@host:` of ssh. */
const URL_START = /^(?:[a-z][a-z\d+.-]*:\/\/|\w[\w.-]*@\w[\w.-]*:)/i;

/** Git has further transports, which run the command that a URL names. */
const PROTOCOLS = 'https:http:ssh:git:file';

export interface Gathered {
  readonly name: string;
  /** A folder from which the bundle can be imported by that name. */
  readonly contents: string;
  /** What was not copied, since it is neither a folder, a file, nor a link to a file of the bundle. */
  readonly leftOut: readonly string[];
}

/** It writes only in the empty folder `scratch`. */
export function gather(source: string, branch: string | undefined, scratch: string): Gathered {
  const isUrl = URL_START.test(source);
  const place = isUrl ? source : existingPath(source);
  const name = nameOf(place);
  const isRepository = isUrl || branch !== undefined || /\.git$/i.test(place);
  const root = fs.realpathSync(isRepository ? clone(place, branch, path.join(scratch, 'clone')) : place);
  const contents = path.join(scratch, 'contents');
  const leftOut: string[] = [];
  let [files, bytes] = [0, 0];
  const filter = (file: string): boolean => {
    if (path.basename(file) === '.git') return false;
    if (!isPartOf(root, file)) {
      leftOut.push(path.relative(root, file));
      return false;
    }
    if (++files > LIMITS.bundleFiles.most) throw tooLarge(source, overLimit(LIMITS.bundleFiles));
    if ((bytes += fs.statSync(file).size) > LIMITS.bundleBytes.most)
      throw tooLarge(source, overLimit(LIMITS.bundleBytes));
    return true;
  };
  fs.cpSync(root, path.join(contents, placeInContents(root, name)), { recursive: true, dereference: true, filter });
  return { name, contents, leftOut };
}

function tooLarge(source: string, amount: string): CommandError {
  return new CommandError(`${source} has ${amount}. Name the folder of the bundle alone.`);
}

function existingPath(source: string): string {
  const place = path.resolve(source.replace(/^~(?=[/\\]|$)/, () => os.homedir()));
  if (fs.existsSync(place)) return place;
  throw new CommandError(`There is no file or folder ${source}. ${hintForBundle(source) ?? ''}`.trim());
}

function nameOf(place: string): string {
  const last = place.split(/[/\\:]/).findLast((part) => part !== '' && part !== '.git') ?? '';
  const name = last.replace(/\.(?:git|ecl)$/i, '');
  if (BUNDLE_NAME.test(name)) return name;
  throw new CommandError(
    /\.(?:zip|tar|t?gz)$/i.test(name)
      ? `${last} is an archive. Unpack it, and install the folder.`
      : `A bundle's file, folder or repository must have the bundle's name, and ${name} is not a name in ECL.`,
  );
}

/** A folder with no Bundle.ecl is not the bundle itself, but holds it, beside any files that it reaches through `$`. */
function placeInContents(root: string, name: string): string {
  if (!fs.statSync(root).isDirectory()) return `${name}.ecl`;
  return fs.readdirSync(root).some((entry) => /^bundle\.ecl$/i.test(entry)) ? name : '';
}

function isPartOf(root: string, file: string): boolean {
  const entry = fs.lstatSync(file);
  if (!entry.isSymbolicLink()) return entry.isFile() || entry.isDirectory();
  return fs.existsSync(file) && fs.statSync(file).isFile() && fs.realpathSync(file).startsWith(root + path.sep);
}

function clone(url: string, branch: string | undefined, folder: string): string {
  const options = ['--quiet', '--depth=1', '--no-local', ...(branch === undefined ? [] : [`--branch=${branch}`])];
  const { error, status, stderr } = spawnSync('git', ['clone', ...options, '--', url, folder], {
    encoding: 'utf8',
    stdio: ['ignore', 'ignore', 'pipe'],
    // In a notebook there is no terminal at which to ask for a password.
    env: { ...process.env, GIT_ALLOW_PROTOCOL: PROTOCOLS, GIT_TERMINAL_PROMPT: '0' },
  });
  if (error) throw new CommandError(`Installing from a repository needs git, which cannot be run: ${reasonOf(error)}.`);
  if (status !== 0) throw new CommandError(`Git could not fetch the bundle:\n${stderr.trim()}`);
  return folder;
}
