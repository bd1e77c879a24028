import { graphOf } from '../../ir/program.js';
import type { Pass } from './pass.js';

/** Lets the directives that a program uses, such as #OPTION and #STORED, override those of earlier cells. */
export const collectSettings: Pass = ({ statements, settings }) => ({
  settings: settings.updatedBy(graphOf(statements)),
});
