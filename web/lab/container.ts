// JupyterLab loads a prebuilt extension as a container of Module Federation: an object with `init` and `get`. The bundler
// that builds everything else here has no such output, and a second one would add half a minute to each build.

/** The packages that JupyterLab shares, by name and then by version. */
type ShareScope = Readonly<Record<string, Readonly<Record<string, SharedPackage>> | undefined>>;

interface SharedPackage {
  readonly loaded?: unknown;
  get(): Promise<() => unknown>;
}

interface Container {
  init(scope: ShareScope): void;
  get(): Promise<() => unknown>;
}

/** The extension, as scripts/build-extension.js has bundled it. */
export interface Extension {
  readonly name: string;
  /** The packages that it takes from JupyterLab. */
  readonly imports: readonly string[];
  readonly style: string;
  /** Its code, as a CommonJS module. */
  readonly load: (module: { exports: object }, require: (name: string) => unknown) => void;
}

export function register({ name, imports, style, load }: Extension): void {
  let shared: ShareScope = {};
  const host = window as { _JUPYTERLAB?: Record<string, Container> };
  (host._JUPYTERLAB ??= {})[name] = {
    init(scope) {
      shared = scope;
    },
    async get() {
      const factories = new Map(await Promise.all(imports.map((each) => factoryOf(each, shared))));
      return () => {
        const module = { exports: {} };
        load(module, (each) => factories.get(each)?.());
        document.head.append(Object.assign(document.createElement('style'), { textContent: style }));
        return module.exports;
      };
    },
  };
}

async function factoryOf(name: string, scope: ShareScope): Promise<[string, () => unknown]> {
  const versions = Object.values(scope[name] ?? {});
  const inUse = versions.find(({ loaded }) => loaded) ?? versions[0];
  if (!inUse) throw new Error(`This JupyterLab does not share ${name}, which the ECL extension needs.`);
  return [name, await inUse.get()];
}
