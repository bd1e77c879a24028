#!/usr/bin/env node
// Each command is imported when it is chosen, so that none pays for loading another.
import { Command, InvalidArgumentError, Option } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import type { BundleOptions, Bundles } from './bundles/bundles.js';
import { CommandError, USAGE_ERROR } from './command-error.js';
import type { InstallOptions } from './commands/install.js';
import type { LabOptions } from './commands/lab.js';
import type { PublishOptions } from './commands/publish.js';
import { FORMATS, runProgram, STAGES, type Format, type Program } from './commands/run.js';

interface ProgramOptions {
  readonly format?: Format;
  readonly dump?: Program['dump'];
  readonly output?: string;
  readonly store?: string;
  readonly strict?: boolean;
  readonly I?: string[];
  readonly D?: Record<string, string>;
  readonly X?: Record<string, string>;
}

const program = new Command(manifest.name)
  .description(manifest.description)
  .version(manifest.version)
  .enablePositionalOptions()
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : USAGE_ERROR));

program
  .command('lab')
  .description('open JupyterLab with the kernel registered')
  .usage('[--tutorials] [DIR] [JupyterLab options]')
  .argument('[arguments...]')
  .option('--tutorials', 'copy the tutorials to DIR (default: ecl-tutorials), and keep any that are there')
  .allowUnknownOption()
  .action(async (args: string[], options: LabOptions) => {
    process.exitCode = await (await import('./commands/lab.js')).lab(args, options);
  });

program
  .command('install')
  .description('register the kernelspec "ecl", and the extension for JupyterLab')
  .addOption(new Option('--user', 'for this user (the default)').conflicts(['sysPrefix', 'prefix']))
  .addOption(new Option('--sys-prefix', 'in the active Python environment').conflicts('prefix'))
  .option('--prefix <DIR>', 'in DIR/share/jupyter')
  .action(async (options: InstallOptions) => (await import('./commands/install.js')).install(options));

programCommand('run', 'run a program and print its results')
  .addOption(new Option('--format <FORMAT>', 'how to print results').choices(FORMATS).default('table'))
  .addOption(new Option('-o, --output <FILE>', 'save a notebook with its outputs, and print none').conflicts('format'))
  .option('--store <DIR>', 'the folder of logical files (default: ECL_STORE, else .ecl-store)')
  .option('-X <name=value>', 'set a STORED value', addSetting);

programCommand('check', 'compile a program and run nothing').addOption(
  new Option('--dump <STAGE>', 'print what a stage of the compiler makes of it').choices(STAGES),
);

program
  .command('publish')
  .description("run a notebook, and write it as one page that runs ECL in the reader's browser")
  .argument('<NOTEBOOK>', 'a notebook, or a folder of them to make a site of')
  .option('-o, --output <PATH>', "the page (default: beside the notebook), or the site's folder (default: site)")
  .option('--static', 'leave the interpreter out')
  .option('--embed-limit <MB>', 'how much of the files that it reads a page may carry', megabytes, 10)
  .option('--title <TEXT>', "the heading of a site's index (default: the folder's name)")
  .option('-I <DIR>', 'a folder to import from, before those of ECL_PATH', addFolder)
  .option('-D <name=value>', 'define a constant in the root module', addSetting)
  .option('-X <name=value>', 'set a STORED value', addSetting)
  .action(async (source: string, { I, D, X, ...options }: ProgramOptions & Omit<PublishOptions, 'session'>) => {
    const session = { importPaths: I, constants: D, stored: X };
    process.exitCode = await (await import('./commands/publish.js')).publish(source, { ...options, session });
  });

const bundle = program.command('bundle').description('install, list and uninstall bundles of ECL');

bundle
  .command('install')
  .description('install a bundle for this user')
  .argument('<SOURCE>', 'a git URL, a folder or an ECL file')
  .option('--branch <NAME>', 'a branch or tag of the repository')
  .option('--update', 'replace the version that is installed')
  .option('--force', 'even if it is older, or what a bundle depends on would be missing')
  .action(async (source: string, options: BundleOptions) => console.log((await bundles()).install(source, options)));

bundle
  .command('list')
  .description('list the bundles that IMPORT finds')
  .action(async () => console.log((await bundles()).list()['text/plain']));

bundle
  .command('uninstall')
  .description('remove a bundle')
  .argument('<NAME>')
  .option('--force', 'even if another bundle depends on it')
  .action(async (name: string, options: BundleOptions) => console.log((await bundles()).uninstall(name, options)));

program
  .command('kernel')
  .description('serve a Jupyter client, which is what starts this command')
  .argument('<CONNECTION_FILE>')
  // Clients add arguments that are meant for other kernels.
  .allowUnknownOption()
  .allowExcessArguments()
  .action(async (file: string) => (await import('./commands/kernel.js')).kernel(file));

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommandError)) throw error;
  console.error(`ecl-kernel: ${error.message}`);
  process.exitCode = USAGE_ERROR;
}

function programCommand(action: 'run' | 'check', description: string): Command {
  return program
    .command(action)
    .description(description)
    .argument('<FILE>', 'an ECL source file, or a notebook: .ipynb or .eclnb')
    .option('-I <DIR>', 'a folder to import from, before those of ECL_PATH', addFolder)
    .option('-D <name=value>', 'define a constant in the root module', addSetting)
    .option('--strict', 'refuse what HPCC Systems refuses, and not only warn of it')
    .action(async (file: string, { format = 'table', dump, output, store, strict, I, D, X }: ProgramOptions) => {
      const session = { store, strict, importPaths: I, constants: D, stored: X };
      process.exitCode = await runProgram({ action, file, format, dump, output, session });
    });
}

async function bundles(): Promise<Bundles> {
  return new (await import('./bundles/bundles.js')).Bundles();
}

function megabytes(text: string): number {
  if (!/^\d+(\.\d+)?$/.test(text) || Number(text) > 200) throw new InvalidArgumentError('Give a number from 0 to 200.');
  return Number(text);
}

function addFolder(folder: string, folders: string[] | undefined): string[] {
  return [...(folders ?? []), folder];
}

/** A name with no value is true, as it is for the platform's compiler. */
function addSetting(text: string, settings: Record<string, string> | undefined): Record<string, string> {
  const [, name, value = 'true'] = /^([^=]+)(?:=(.*))?$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError('Write it as name=value.');
  return { ...settings, [name]: value };
}
