import type { Token } from '../syntax/token.js';
import { conditional, forEach, leaveLoop, loop } from './directives/control.js';
import { exportStructure } from './directives/documents.js';
import { apply, getDataType, ifDefined, inModule, isDefined, isValid } from './directives/inspection.js';
import { debug, message, setLine } from './directives/messages.js';
import { assign, declare, uniqueName } from './directives/symbols.js';
import { demangle, expand, mangle, text } from './directives/text.js';
import type { Expander } from './expander.js';

/** Like a built-in, a directive is declared once, for the expander, completion and help alike. */
export interface Directive {
  readonly name: string;
  /** The words that continue or end it. */
  readonly also?: readonly string[];
  readonly signatures: readonly string[];
  readonly help: string;
  readonly example: string;
  /** Reads the rest of the directive, and pushes whatever it yields onto the stream. */
  readonly run: (expander: Expander, token: Token) => void;
}

const COUNT_TO_THREE = '#DECLARE(i)\n#LOOP\n  #SET(i, %i% + 1)\n  OUTPUT(%i%);\n  #IF(%i% = 3) #BREAK #END\n#END';
const NUMBERS = "LOADXML('<all><n>1</n><n>2</n><more><n>3</n></more></all>');\n";

/** The directives that act on tokens. Those that act on the workunit, such as #OPTION, are built-in actions. */
export const templateDirectives: readonly Directive[] = [
  {
    name: '#IF',
    also: ['#ELSEIF', '#ELSIF', '#ELIF', '#ELSE', '#END'],
    signatures: ['#IF(condition) ... [#ELSEIF(condition) ...] [#ELSE ...] #END'],
    help: 'Keeps the first branch whose constant condition holds. The others are not compiled.',
    example: "size := 3;\n#IF(size > 2) 'large' #ELSE 'small' #END;",
    run: conditional,
  },
  {
    name: '#LOOP',
    signatures: ['#LOOP ... #BREAK ... #END'],
    help: 'Repeats its text until it comes to a #BREAK.',
    example: COUNT_TO_THREE,
    run: loop,
  },
  {
    name: '#BREAK',
    signatures: ['#BREAK'],
    help: 'Leaves the innermost #LOOP or #FOR.',
    example: COUNT_TO_THREE,
    run: leaveLoop,
  },
  {
    name: '#FOR',
    signatures: ['#FOR(tag [(condition, ...)]) ... #END'],
    help: 'Repeats its text for each child of the current XML element that has the tag and meets the conditions.',
    example: `${NUMBERS}#FOR(n) OUTPUT(%''%); #END`,
    run: forEach,
  },
  {
    name: '#FORALL',
    signatures: ['#FORALL(tag [(condition, ...)]) ... #END'],
    help: 'As #FOR, for the elements at any depth.',
    example: `${NUMBERS}#FORALL(n) OUTPUT(%''%); #END`,
    run: forEach,
  },
  {
    name: '#DECLARE',
    signatures: ['#DECLARE(symbol, ...)'],
    help: "Makes empty template symbols. %symbol% gives a symbol's text as code, and %'symbol'% as a string.",
    example: "#DECLARE(s)\n#SET(s, '6 * 7')\n%'s'% + ' = ' + (%s%);",
    run: declare,
  },
  {
    name: '#SET',
    signatures: ['#SET(symbol, constant)'],
    help: 'Gives a template symbol the text of a value.',
    example: '#DECLARE(n)\n#SET(n, 6 * 7)\n%n%;',
    run: assign,
  },
  {
    name: '#APPEND',
    signatures: ['#APPEND(symbol, constant)'],
    help: 'Adds the text of a value to the end of a template symbol.',
    example: "#DECLARE(s)\n#APPEND(s, 'ab')\n#APPEND(s, 'c')\n%'s'%;",
    run: assign,
  },
  {
    name: '#UNIQUENAME',
    signatures: ['#UNIQUENAME(symbol [, pattern])'],
    help: "Sets a symbol to a name that nothing else has. In the pattern, $ is a new number and # the symbol's name.",
    example: '#UNIQUENAME(total)\n%total% := 1 + 2;\n%total%;',
    run: uniqueName,
  },
  {
    name: '#EXPAND',
    signatures: ['#EXPAND(constant)'],
    help: 'Compiles a string as ECL, in its place.',
    example: "#EXPAND('MAX' + '(1, 2)');",
    run: expand,
  },
  {
    name: '#TEXT',
    signatures: ['#TEXT(tokens)'],
    help: "The text of a macro's argument, as a string.",
    example: "Show(x) := MACRO #TEXT(x) + ' = ' + (x) ENDMACRO;\nShow(1 + 2);",
    run: text,
  },
  {
    name: '#MANGLE',
    signatures: ['#MANGLE(constant)'],
    help: 'A string that is valid as a name, and that #DEMANGLE turns back.',
    example: "#MANGLE('price/kg');",
    run: mangle,
  },
  {
    name: '#DEMANGLE',
    signatures: ['#DEMANGLE(constant)'],
    help: 'The string that #MANGLE made a name from.',
    example: "#DEMANGLE('price_2fkg');",
    run: demangle,
  },
  {
    name: '#EXPORT',
    signatures: ['#EXPORT(symbol, record | dataset | field, ...)'],
    help: 'Sets a declared symbol to XML that describes the fields.',
    example: "#DECLARE(xml)\n#EXPORT(xml, {STRING3 code})\n%'xml'%;",
    run: exportStructure,
  },
  {
    name: '#EXPORTXML',
    signatures: ['#EXPORTXML(tag, record | dataset | field, ...)'],
    help: 'Loads XML that describes the fields, for #FOR(tag) #FOR(Field) to walk.',
    example:
      "Item := {STRING3 code, REAL price};\n#EXPORTXML(layout, Item)\n#FOR(layout) #FOR(Field)\n  OUTPUT(%'@name'% + ': ' + %'@ecltype'%);\n#END #END",
    run: exportStructure,
  },
  {
    name: '#GETDATATYPE',
    signatures: ['#GETDATATYPE(expression)'],
    help: 'The name of the type of an expression, as a string.',
    example: "#GETDATATYPE('abc');",
    run: getDataType,
  },
  {
    name: '#ISDEFINED',
    signatures: ['#ISDEFINED(name)'],
    help: "Whether a name, or a module's member, has been defined.",
    example: 'size := 3;\n#ISDEFINED(size);',
    run: isDefined,
  },
  {
    name: '#IFDEFINED',
    signatures: ['#IFDEFINED(name [, default])'],
    help: 'The name if it has been defined, and otherwise the default.',
    example: '#IFDEFINED(size, 10);',
    run: ifDefined,
  },
  {
    name: '#ISVALID',
    signatures: ['#ISVALID(tokens)'],
    help: 'Whether an expression compiles on its own, with no definitions.',
    example: '#ISVALID(1 +);',
    run: isValid,
  },
  {
    name: '#INMODULE',
    signatures: ['#INMODULE(module, name)'],
    help: 'Whether a top-level folder or module has a member.',
    example: '#INMODULE(Std, Str);',
    run: inModule,
  },
  {
    name: '#APPLY',
    signatures: ['#APPLY(expression)'],
    help: 'Evaluates a constant while compiling, and yields nothing.',
    example: '#APPLY(1 + 2)\n3;',
    run: apply,
  },
  {
    name: '#ERROR',
    signatures: ['#ERROR(message)'],
    help: 'Stops the compilation with a message.',
    example: "size := 3;\n#IF(size < 1) #ERROR('size must be positive') #END\nsize;",
    run: message,
  },
  {
    name: '#WARNING',
    signatures: ['#WARNING(message)'],
    help: 'Gives a warning while compiling.',
    example: "#WARNING('These figures are provisional')\n42;",
    run: message,
  },
  {
    name: '#TRACE',
    signatures: ['#TRACE(message)'],
    help: 'Shows a note while compiling.',
    example: "#DECLARE(n)\n#TRACE('n is ' + %n%)\n%n%;",
    run: message,
  },
  {
    name: '#LINE',
    signatures: ['#LINE(number [, file])'],
    help: 'Renumbers the lines that __LINE__ counts.',
    example: '#LINE(100)\n__LINE__;',
    run: setLine,
  },
  {
    name: '#DEBUG',
    signatures: ['#DEBUG(name, value)'],
    help: 'An older name for #OPTION.',
    example: "#DEBUG('divideByZero', 'zero');\n1 DIV 0;",
    run: debug,
  },
];

/** By each of their words. */
export const directives: ReadonlyMap<string, Directive> = new Map(
  templateDirectives.flatMap((directive) => [directive.name, ...(directive.also ?? [])].map((key) => [key, directive])),
);
