import * as v from 'valibot';
import { EclError } from '../../language/values/error.js';
import { type Disk, readWhole, unlessMissing } from '../disk.js';
import { decodeSource } from '../formats/source-file.js';

export const SETTINGS_FILE = 'ecl-kernel.json';

const LOCAL_HOSTS = ['.', 'localhost', '127.0.0.1'];

const Folders = v.optional(v.record(v.string(), v.string()), {});
const Schema = v.strictObject({
  defaultScope: v.optional(v.string(), ''),
  landingZones: Folders,
  foreignStores: Folders,
});

/** What the settings file in the working folder says of file names. */
export class Settings {
  readonly file: string;
  private readonly values: v.InferOutput<typeof Schema>;

  constructor(
    private readonly disk: Disk,
    private readonly workingFolder: string,
  ) {
    this.file = disk.path.join(workingFolder, SETTINGS_FILE);
    const bytes = unlessMissing(() => readWhole(disk, this.file));
    const parsed = v.safeParse(Schema, bytes ? this.parse(decodeSource(bytes)) : {});
    if (!parsed.success) {
      const [issue] = parsed.issues;
      const known = `The settings are ${Object.keys(Schema.entries).join(', ')}.`;
      const problem = issue.expected === 'never' ? `is not a setting. ${known}` : `must be of type ${issue.expected}.`;
      throw new EclError(`In ${this.file}, ${v.getDotPath(issue) ?? 'the whole'} ${problem}`);
    }
    this.values = parsed.output;
  }

  get defaultScope(): string {
    return this.values.defaultScope.replace(/^~|::$/g, '');
  }

  /** Each host with its folder, the local one first. */
  get landingZones(): [host: string, folder: string][] {
    const others = Object.keys(this.values.landingZones).filter((host) => !isLocalHost(host.toLowerCase()));
    return ['localhost', ...others].map((host) => [host, this.landingZone(host.toLowerCase())]);
  }

  landingZone(host: string): string {
    const { landingZones } = this.values;
    if (!isLocalHost(host)) return this.folderOf(landingZones, [host]) ?? this.unmapped('landingZones', host);
    return this.folderOf(landingZones, LOCAL_HOSTS) ?? this.workingFolder;
  }

  /** Undefined for a local host that is not mapped, which stands for this store. */
  foreignStore(host: string): string | undefined {
    const folder = this.folderOf(this.values.foreignStores, [host, withoutPort(host)]);
    return folder ?? (isLocalHost(withoutPort(host)) ? undefined : this.unmapped('foreignStores', host));
  }

  private folderOf(folders: Readonly<Record<string, string>>, hosts: readonly string[]): string | undefined {
    const found = Object.entries(folders).find(([host]) => hosts.includes(host.toLowerCase()));
    return found && this.disk.path.resolve(this.workingFolder, found[1]);
  }

  private unmapped(setting: 'landingZones' | 'foreignStores', host: string): never {
    const line = `"${setting}": { ${JSON.stringify(host)}: "path/to/folder" }`;
    throw new EclError(`No folder stands for the host ${host}. Add this line to ${this.file}:\n  ${line}`);
  }

  private parse(text: string): unknown {
    try {
      return JSON.parse(text);
    } catch (error) {
      throw new EclError(`${this.file} is not valid JSON: ${(error as Error).message}.`);
    }
  }
}

function isLocalHost(host: string): boolean {
  return LOCAL_HOSTS.includes(host);
}

function withoutPort(host: string): string {
  return host.replace(/:\d+$/, '');
}
