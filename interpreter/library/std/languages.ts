import { LANGUAGE_MEMBER } from '../../compiler/check/foreign/targets.js';
import type { LibraryModule } from './library.js';

const LANGUAGES = { Python: 'Python', Python3: 'Python', JavaScript: 'JavaScript', Python2: 'Python 2', Java: 'Java' };

/** The modules that EMBED takes. Those of languages that cannot run here exist so that the error says so. */
export const languageModules: readonly LibraryModule[] = Object.entries(LANGUAGES).map(([path, language]) => ({
  path,
  source: `EXPORT ${LANGUAGE_MEMBER} := '${language}';`,
}));
