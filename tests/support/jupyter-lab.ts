import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { CLI, environment, scratchFolder } from './command.js';
import { freePorts, until } from './processes.js';

export interface JupyterLab {
  readonly url: string;
  readonly token: string;
  /** As `jupyter labextension disable` does, for the pages that are opened from now on. */
  setExtensionDisabled(isDisabled: boolean): void;
  stop(): Promise<void>;
}

/** Starts a real JupyterLab on loopback through `ecl-kernel lab`, apart from the user's own kernels and settings. */
export async function startJupyterLab(folder: string, cli = CLI): Promise<JupyterLab> {
  const home = scratchFolder();
  const token = randomUUID();
  const [port] = await freePorts(1);
  const options = [
    '--no-browser',
    '--ip=127.0.0.1',
    `--port=${port}`,
    '--expose-app-in-browser',
    // Each of these would otherwise reach out to the internet.
    '--LabApp.news_url=',
    '--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate',
    '--LabApp.extension_manager=readonly',
  ];
  const runtime = path.join(home, 'runtime');
  const server = spawn(process.execPath, [cli, 'lab', folder, ...options], {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'pipe'],
    env: environment({
      JUPYTER_TOKEN: token,
      JUPYTER_DATA_DIR: path.join(home, 'data'),
      JUPYTER_CONFIG_DIR: path.join(home, 'config'),
      JUPYTER_RUNTIME_DIR: runtime,
      JUPYTER_PREFER_ENV_PATH: '0',
    }),
  });
  const exited = once(server, 'exit');
  let log = '';
  server.stderr.on('data', (text) => (log += text));

  // The server takes another port if ours has been taken meanwhile, and says which in its runtime folder.
  const url = await until(async () => {
    if (server.exitCode !== null) throw new Error(`JupyterLab did not start:\n${log}`);
    const info = fs.existsSync(runtime) && fs.readdirSync(runtime).find((name) => /^jpserver-.*\.json$/.test(name));
    const address = info && /"url": "(.*?)"/.exec(fs.readFileSync(path.join(runtime, info), 'utf8'))?.[1];
    return address && (await fetch(`${address}api`).catch(() => undefined))?.ok && address;
  });
  return {
    url,
    token,
    setExtensionDisabled(isDisabled) {
      const settings = path.join(home, 'config/labconfig/page_config.json');
      fs.mkdirSync(path.dirname(settings), { recursive: true });
      fs.writeFileSync(settings, JSON.stringify({ disabledExtensions: { 'ecl-kernel': isDisabled } }));
    },
    async stop() {
      server.kill();
      await exited;
    },
  };
}
