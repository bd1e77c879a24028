import { encodeUtf8 } from '../../../../language/values/text.js';
import { routine, workunitRoutine } from '../../../../ir/routine.js';

export const workunitId = workunitRoutine('workunitId', ({ id }) => id);

export const optionText = workunitRoutine(
  'optionText',
  ({ settings }, name: string) => settings.options.get(name.toLowerCase()) ?? '',
);

export const environmentVariable = workunitRoutine(
  'environmentVariable',
  (_workunit, name: string, fallback: string) => {
    const value = Object.hasOwn(process.env, name) ? process.env[name] : undefined;
    return value ? encodeUtf8(value) : fallback;
  },
);

const SYSTEMS: Partial<Record<NodeJS.Platform, string>> = { win32: 'windows', darwin: 'macos' };

export const operatingSystem = routine('operatingSystem', () => SYSTEMS[process.platform] ?? 'linux');
