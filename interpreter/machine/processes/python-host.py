"""Runs embedded Python. Each request and each reply is a line of JSON.

["reset", null] starts a workunit, ["define", definition] gives the number of a new function, and [number, arguments]
calls it. A reply is [result], or else [message, kind of exception, line of the embedded code].
"""
import ast
import collections
import decimal
import importlib
import json
import math
import numbers
import os
import sys
import textwrap
import traceback

CODE_FILE = "<embedded code>"
LARGEST_EXACT = 2**53 - 1
SCALARS = {"integer": int, "real": float, "decimal": float, "data": bytearray}
Activity = collections.namedtuple("Activity", "isLocal numSlaves numStrands slave strand")

functions = []
workunit_globals = {}
lasting_globals = {}
module_times = {}


def argument_reader(shape):
    """A shape is the kind of a scalar, a list with the shape of its members, or a dictionary of fields."""
    if isinstance(shape, str):
        return SCALARS.get(shape, lambda value: value)
    if isinstance(shape, list):
        read_member = argument_reader(shape[0])
        return lambda members: [read_member(member) for member in members]
    row_type = collections.namedtuple("Row", list(shape), rename=True)
    fields = [(name, argument_reader(field)) for name, field in shape.items()]
    return lambda row: row_type(*[read(row[name]) for name, read in fields])


def to_json(value):
    """What JSON cannot hold exactly becomes an object with one key, which starts with a dollar sign."""
    if value is None or isinstance(value, (str, bool)):
        return value
    if isinstance(value, (int, numbers.Integral)):
        return int(value) if abs(value) <= LARGEST_EXACT else {"$integer": str(value)}
    if isinstance(value, numbers.Real):
        return float(value) if math.isfinite(value) else {"$real": json.dumps(float(value))}
    if isinstance(value, decimal.Decimal):
        return {"$decimal": format(value, "f")}
    if isinstance(value, (bytes, bytearray, memoryview)):
        return {"$bytes": bytes(value).decode("latin1")}
    if hasattr(value, "_asdict"):
        value = value._asdict()
    if isinstance(value, dict):
        return {str(name): to_json(field) for name, field in value.items()}
    if hasattr(value, "tolist"):
        return to_json(value.tolist())
    if hasattr(value, "__iter__"):
        return [to_json(member) for member in value]
    raise TypeError("ECL has no type for a value of type " + type(value).__name__)


def parse_block(text):
    """The code may be indented as a whole, and may start on the line of its EMBED."""
    first, _, rest = text.replace("\r\n", "\n").partition("\n")
    code = [line for line in [first] + rest.split("\n") if line.strip() and not line.strip().startswith("#")]
    if code and code[0] is not first and code[0][0].isspace():
        # Unlike removing the indentation, this leaves comments and long strings alone.
        block, *after = ast.parse("if True:\n" + rest, CODE_FILE).body
        return block.body + after
    return ast.parse(first.strip() + "\n" + textwrap.dedent(rest), CODE_FILE).body


def compile_function(text, names, scope):
    """The code is one expression, or else the body of a function. Its line numbers are kept."""
    statements = parse_block(text)
    # These two kinds of import cannot stand inside a function.
    imports = [
        each
        for each in statements
        if isinstance(each, ast.ImportFrom) and (each.module == "__future__" or each.names[0].name == "*")
    ]
    body = [each for each in statements if each not in imports]
    if len(body) == 1 and isinstance(body[0], ast.Expr) and not isinstance(body[0].value, (ast.Yield, ast.YieldFrom)):
        body = [ast.copy_location(ast.Return(body[0].value), body[0])]
    module = ast.parse("def embedded(): return locals().get('__result__')")
    function = module.body[0]
    function.args.args = [ast.arg(name, None) for name in names]
    function.body[:0] = body
    module.body[:0] = imports
    exec(compile(ast.fix_missing_locations(module), CODE_FILE, "exec"), scope)
    return scope.pop("embedded")


def import_function(text):
    """The text is `[folder/]module.function`. A module is read again once its file has changed."""
    folder, dotted = os.path.split(text)
    module_name, _, name = dotted.rpartition(".")
    if not module_name:
        raise ImportError("expected module.function, but found " + text)
    if folder and folder not in sys.path:
        sys.path.insert(0, folder)
    importlib.invalidate_caches()
    module = importlib.import_module(module_name)
    if getattr(module, "__file__", None):
        time = os.stat(module.__file__).st_mtime_ns
        if module_times.setdefault(module_name, time) != time:
            module = importlib.reload(module)
            module_times[module_name] = time
    return getattr(module, name)


def define(definition):
    shared = definition.get("globals")
    scope = {"__name__": "embedded"}
    if shared:
        scope = (lasting_globals if shared["outlivesWorkunit"] else workunit_globals).setdefault(shared["name"], scope)
    if definition["isActivity"]:
        scope["__activity__"] = Activity(False, 1, 1, 0, 0)
    text, parameters = definition["text"], definition["parameters"]
    names = [name for name, _, _ in parameters]
    function = import_function(text) if definition["isImport"] else compile_function(text, names, scope)
    readers = [(argument_reader(shape), is_dataset) for _, shape, is_dataset in parameters]
    functions.append((function, readers))
    return len(functions) - 1


def answer(request, operand):
    if request == "define":
        return define(operand)
    if request == "reset":
        functions.clear()
        workunit_globals.clear()
        return None
    function, readers = functions[request]
    # A dataset is an iterator, as on the platform.
    arguments = [iter(read(value)) if is_dataset else read(value) for (read, is_dataset), value in zip(readers, operand)]
    return to_json(function(*arguments))


def describe(error):
    if isinstance(error, SyntaxError) and error.filename == CODE_FILE:
        return [error.msg, type(error).__name__, error.lineno or 0]
    lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == CODE_FILE]
    return [str(error), type(error).__name__, lines[-1] if lines else 0]


def channel():
    """The descriptors of requests and replies: 3 and 4, unless the argument says to take over the standard two."""
    if "stdio" not in sys.argv:
        os.set_inheritable(3, False)
        os.set_inheritable(4, False)
        return 3, 4
    sys.argv.remove("stdio")
    descriptors = os.dup(0), os.dup(1)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    # The standard error is then the interpreter's standard output, which is where what the code prints belongs.
    os.dup2(2, 1)
    for stream in sys.stdout, sys.stderr:
        stream.reconfigure(encoding="utf8", errors="backslashreplace")
    return descriptors


def serve():
    # A file that is edited twice in one second would otherwise be read from its stale compiled form.
    sys.dont_write_bytecode = True
    incoming, outgoing = channel()
    decode, encode = json.JSONDecoder().raw_decode, json.JSONEncoder(check_circular=False).encode
    with open(incoming, encoding="utf8", newline="\n") as requests, open(outgoing, "wb") as replies:
        for line in requests:
            try:
                reply = [answer(*decode(line)[0])]
            except (Exception, SystemExit) as error:
                reply = describe(error)
            replies.write(encode(reply).encode() + b"\n")
            replies.flush()


serve()
