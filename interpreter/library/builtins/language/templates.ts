import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { nothing } from '../../../compiler/check/workflow/actions.js';

/** The expander loads the XML as it reads the call. What it leaves is the bare name, an action that does nothing. */
export const loadXml: Builtin = {
  name: 'LOADXML',
  signatures: ['LOADXML(xml [, branch])'],
  help: 'Gives #FOR and template symbols an XML text to work on, while the program is compiled.',
  example: "LOADXML('<list><n>1</n><n>2</n></list>');\n#FOR(n)\n  OUTPUT(%''%);\n#END",
  check: nothing,
};
