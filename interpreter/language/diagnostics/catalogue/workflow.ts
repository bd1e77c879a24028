import type { Subject } from './entry.js';

/** Workflow services, stored values and the settings of a workunit. */
export const WORKFLOW = {
  scheduledDefinition: [2032, 'WHEN or PRIORITY follows a definition. Put it on the action that uses the definition.'],
  servicesClash: [
    2033,
    'A service is given twice, or more than one of STORED, PERSIST, CHECKPOINT, CRITICAL and ONCE is given. Use a definition for each.',
  ],
  untypedStoredSet: [2124, 'A STORED empty set has no type. Declare it as a SET OF some type.'],
  invalidName: [
    2257,
    'The name given to NAMED or STORED is not an identifier. Use letters, digits and underscores, and do not start with a digit.',
  ],
  criticalNeedsAction: [2258, 'CRITICAL follows a definition that is not an action.'],
  serviceOnType: [2383, 'A workflow service, such as STORED, follows the definition of a type.'],
  unknownCategory: [
    3136,
    "The text given to #ONWARNING is not a category, such as 'all' or 'deprecated'. A number is written without quotes.",
  ],
  repeatedWebService: [3137, '#WEBSERVICE is given twice. Put all its options in one.'],
  unknownWorkunitProperty: [
    4016,
    '#WORKUNIT names a property that a workunit does not have. For a compiler option, use #OPTION.',
  ],
  storedTwice: [
    4036,
    'Two definitions are STORED under one name with different values. Share one definition, and change its value with #STORED.',
  ],
  storedValueDoesNotFit: [
    4057,
    'The value given by #STORED or #CONSTANT does not convert to the type of the definition.',
  ],
  storedTypesDiffer: [4060, 'Two definitions are STORED under one name with different types. Share one definition.'],
  notConstantInWorkunit: [
    4082,
    'A value that the compiler needs, such as the name of a result, is known only when the workunit runs. It cannot depend on STORED values or on data.',
  ],
  persistedTwice: [
    4088,
    'Two different values are kept under one name by PERSIST, as when it is in a function that is called twice. Build the name from the parameters.',
  ],
  persistedTypesDiffer: [4089, 'Two values of different types are kept under one name by PERSIST. Rename one.'],
  storedInTermsOfItself: [
    4146,
    'The value that #STORED or #CONSTANT gives to a definition depends on that definition.',
  ],
  storedValuesClash: [4207, '#STORED or #CONSTANT gives one name two values.'],
  noThorInChild: [4544, 'NOTHOR depends on the row of an operator around it. Put NOTHOR around the whole operator.'],
  onceNeedsOtherItem: [
    4618,
    'A ONCE definition depends on one that is STORED, PERSIST, INDEPENDENT or ONCE. Use INDEPENDENT instead.',
  ],
  functionCannotRun: [
    2385,
    'The file that is run exports a function with a parameter that has no default and cannot be STORED. Call it from another file.',
  ],
  moduleWithoutMain: [
    2386,
    'The file that is run exports a MODULE that has no Main. EXPORT an action named Main, or IMPORT the module in another file.',
  ],
  macroCannotRun: [
    2388,
    'The file that is run exports a macro with a parameter that has no default. Call it from another file.',
  ],
  notAResult: [
    4157,
    'What is run or output is not something that a result can hold, such as a RECORD structure. Output a value or a dataset.',
  ],
} satisfies Subject;
