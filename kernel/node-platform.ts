import { nodeMachine, Session } from '../interpreter/index.js';
import { manageBundles } from './bundles/magic.js';
import type { Platform } from './magics/magic.js';

export const nodePlatform: Platform = {
  machine: nodeMachine,
  newSession: (options, machine) => new Session(options, machine),
  manageBundles,
};
