import type { Subject } from './entry.js';

/** MODULE and INTERFACE. */
export const MODULES = {
  overrideParametersDiffer: [
    2341,
    'An override must have the parameters of the member that it overrides, with the same names and types.',
  ],
  abstractModule: [
    2343,
    'A module is used although one of its members has no value. Derive a MODULE from it that defines every member.',
  ],
  inheritedTwice: [
    2344,
    'Two bases give a member different values. Define it in the derived module, to say which it has.',
  ],
  mustBePublic: [
    2345,
    'A definition in an INTERFACE, or one that has the name of an inherited member, must be EXPORT or SHARED.',
  ],
  overrideTypeDiffers: [
    2346,
    'An override declares another type than the member that it overrides. Leave the type out.',
  ],
  notVirtual: [2347, 'A member is overridden, but its module is not virtual. Define the base as MODULE, VIRTUAL.'],
  memberMissing: [
    2352,
    'PROJECT of a module onto an interface needs an exported value for each member. OPT keeps the defaults of those that it lacks.',
  ],
  emptyVirtual: [
    2392,
    'A virtual member takes its type from an empty string, so every override would be empty. Declare it as STRING.',
  ],
  circularMembers: [3101, 'With its overrides in place, a member of a module is defined in terms of itself.'],
} satisfies Subject;
