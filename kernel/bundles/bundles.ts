/** What `ecl-kernel bundle` and `%bundle` do. Each operation gives its report, or throws a `CommandError`. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { didYouMean, hintForBundle } from '../../interpreter/index.js';
import { CommandError, reasonOf } from '../command-error.js';
import { listing } from '../render/listing.js';
import type { MimeBundle } from '../jupyter/language.js';
import { counted, showControls } from '../render/text.js';
import { bundleFolders } from './folders.js';
import { isSameName, readMetadata, type Metadata } from './metadata.js';
import { discard, Shelf } from './shelf.js';
import { gather, type Gathered } from './source.js';
import { compareToBound, satisfies } from './versions.js';

export interface BundleOptions {
  readonly branch?: string | undefined;
  readonly update?: boolean | undefined;
  readonly force?: boolean | undefined;
}

interface Installed extends Metadata {
  readonly shelf: Shelf;
}

export class Bundles {
  private readonly own: Shelf;
  private readonly clientTools: Shelf;

  constructor([own, clientTools] = bundleFolders()) {
    this.own = new Shelf(own);
    this.clientTools = new Shelf(clientTools);
  }

  install(source: string, options: BundleOptions = {}): string {
    return explainingFailure('install the bundle', () => {
      const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'ecl-bundle-'));
      try {
        return this.add(gather(source, options.branch, scratch), options);
      } finally {
        discard(scratch);
      }
    });
  }

  uninstall(wanted: string, { force }: BundleOptions = {}): string {
    return explainingFailure('uninstall the bundle', () => {
      const name = this.own.find(wanted) ?? this.notOurs(wanted);
      const successor = this.clientTools.find(name) === undefined ? [] : [describe(this.clientTools, name)];
      const remaining = [...this.others(name), ...successor];
      const problems = remaining.flatMap((bundle) => unmetNeeds(bundle, remaining, name));
      if (problems.length > 0 && !force) throw refusal(`${name} was not uninstalled.`, problems);
      this.own.remove(name);
      return [`Uninstalled ${name}.`, ...problems].join('\n');
    });
  }

  list(): MimeBundle {
    const installed = explainingFailure('list the bundles', () => this.installed());
    if (installed.length === 0) return { 'text/plain': 'No bundle is installed.' };
    const lines = installed.map((bundle) => [
      bundle.name,
      bundle.version,
      bundle.shelf === this.own ? 'ecl-kernel' : 'ecl bundle',
      bundle.dependsOn.map(({ text }) => text).join(', '),
      bundle.description,
    ]);
    const headings = ['name', 'version', 'installed by', 'depends on', 'description'];
    return listing('Bundles', counted(lines.length, 'bundle'), headings, lines);
  }

  private add({ name, contents, leftOut }: Gathered, { update, force }: BundleOptions): string {
    const bundle = readMetadata(contents, name);
    const title = `${bundle.name} ${bundle.version}`;
    const earlier = this.own.find(name) === undefined ? '' : describe(this.own, name).version;
    if (earlier !== '' && !update) {
      if (earlier === bundle.version) return `${title} is already installed. Add --update to replace its files.`;
      throw new CommandError(
        `${bundle.name} ${earlier} is already installed. Add --update to replace it with ${title}.`,
      );
    }
    const others = this.others(name);
    const all = [bundle, ...others];
    const isOlder = earlier !== '' && compareToBound(bundle.version, earlier) < 0;
    const problems = [
      ...(isOlder ? [`${title} is older than the installed ${earlier}.`] : []),
      ...unmetNeeds(bundle, all),
      ...others.flatMap((other) => unmetNeeds(other, all, name)),
    ];
    if (problems.length > 0 && !force) throw refusal(`${title} was not installed.`, problems);
    this.own.put(contents, bundle);
    const notes = leftOut.map(
      (file) => `${showControls(file)} was left out, since it is not a file of the bundle's own.`,
    );
    return [`Installed ${title}.`, ...problems, ...notes].join('\n');
  }

  /** The bundles that IMPORT would find, in order of name. */
  private installed(): Installed[] {
    const unhidden = this.clientTools.names().filter((name) => this.own.find(name) === undefined);
    return [
      ...this.own.names().map((name) => describe(this.own, name)),
      ...unhidden.map((name) => describe(this.clientTools, name)),
    ].sort((a, b) => a.name.localeCompare(b.name, 'en'));
  }

  private others(name: string): Installed[] {
    return this.installed().filter((bundle) => !isSameName(bundle.name, name));
  }

  private notOurs(name: string): never {
    throw new CommandError(
      this.clientTools.find(name) === undefined
        ? `No bundle ${name} is installed. ${didYouMean(name, this.own.names()) ?? ''}`.trim()
        : `${name} was installed by the platform's client tools. Remove it with: ecl bundle uninstall ${name}`,
    );
  }
}

/** A damaged bundle has no version, and can still be listed, replaced and removed. */
function describe(shelf: Shelf, name: string): Installed {
  try {
    return { ...readMetadata(shelf.folder, name), shelf };
  } catch (error) {
    if (!(error instanceof CommandError)) throw error;
    return { name, version: '', description: error.message, dependsOn: [], shelf };
  }
}

/** With `only`, just what the bundle needs of the one so named. */
function unmetNeeds(bundle: Metadata, available: readonly Metadata[], only?: string): string[] {
  return bundle.dependsOn.flatMap((requirement) => {
    if (only !== undefined && !isSameName(requirement.name, only)) return [];
    const need = `${bundle.name} needs ${showControls(requirement.text)}`;
    const found = available.find(({ name, version }) => version !== '' && isSameName(name, requirement.name));
    if (found) return satisfies(found.version, requirement) ? [] : `${need}, and not version ${found.version}.`;
    if (only !== undefined) return `${need}.`;
    return `${need}, which is not installed. ${hintForBundle(requirement.name) ?? ''}`.trim();
  });
}

function refusal(outcome: string, problems: readonly string[]): CommandError {
  return new CommandError([outcome, ...problems, 'Add --force to go ahead all the same.'].join('\n'));
}

function explainingFailure<T>(what: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof Error && 'code' in error)) throw error;
    const { path: file } = error as NodeJS.ErrnoException;
    throw new CommandError(`Cannot ${what}: ${reasonOf(error)}${file === undefined ? '' : ` (${file})`}.`);
  }
}
