// Each parser, with a sound sample of its input, and the way in which a user would give it a damaged one.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { decodeSource, readRemoteResult, Session } from '../../dist/index.js';

const START = String.raw`IMPORT Std;
  Plain := {UNSIGNED4 id, STRING name, UTF8 city, DECIMAL9_2 price, REAL ratio, BOOLEAN ok, STRING10 day};
  Pet := {STRING kind {XPATH('@kind')}, INTEGER2 age};
  Rich := RECORD(Plain) SET OF INTEGER marks; DATASET(Pet) pets; Pet best; DATA raw; UNICODE wide; END;
  Odd := RECORD(Rich)
    PACKED INTEGER small; VARSTRING ended; QSTRING six; VARUNICODE more; UNSIGNED1 n;
    DATASET(Pet, COUNT(SELF.n)) counted; IFBLOCK(SELF.id > 1) STRING late; END;
  END;
  plains := DATASET([{1, 'Ann "A", jr', U8'Köln', 1234.5, 1e-3, TRUE, '31.01.2024'}, {2, '<b>\n&', U8'東京', -2, 0.5, FALSE, '01.02.2024'}], Plain);
  odds := PROJECT(plains, TRANSFORM(Odd, SELF.marks := [1, 2], SELF.pets := DATASET([{'cat', 3}, {'dog', 4}], Pet),
    SELF.raw := X'00FF', SELF.wide := U'é', SELF.small := -300, SELF.ended := 'z', SELF.six := 'SIX', SELF.n := 1,
    SELF.counted := DATASET([{'ox', 9}], Pet), SELF.late := 'late', SELF := LEFT, SELF := []));
  riches := PROJECT(odds, Rich);`;

const FILE = "'~file::localhost::input'";
const literal = (bytes) => `(STRING) X'${bytes.toString('hex')}'`;

/** The folder in which the cases of one parser run. A method gives what a cell gave, or throws what a magic would show. */
export class Bench {
  constructor(workingFolder) {
    this.workingFolder = workingFolder;
    this.session = this.newSession();
  }

  newSession(engine) {
    const session = new Session({ workingFolder: this.workingFolder, engine });
    session.execute(START);
    return session;
  }

  pathOf(name) {
    return path.join(this.workingFolder, name);
  }

  run(code, options = {}, session = this.session) {
    return session.execute(code, { transient: true, recompute: true, ...options });
  }

  /** The bytes of a file that some code writes. */
  written(name, code, options) {
    const { status, diagnostics } = this.run(code, options);
    if (status !== 'completed') throw new Error(diagnostics.at(-1).message);
    return fs.readFileSync(this.pathOf(name));
  }

  put(name, bytes) {
    fs.writeFileSync(this.pathOf(name), bytes);
    return this;
  }

  /** As `%read` does. A layout that was inferred must compile. */
  read(name, bytes) {
    const { ecl } = this.put(name, bytes).session.declareFile(name, 'inferred');
    const outcome = this.run(`${ecl} inferred;`);
    if (outcome.status === 'rejected') throw new Error(`its layout is refused: ${outcome.diagnostics.at(-1).message}`);
    return outcome;
  }
}

const given = (text) => () => Buffer.from(text);

const dataset = (rows, layout, format, reading = format) => ({
  sample: (bench) => bench.written('input', `OUTPUT(${rows}, , ${FILE}, ${format}, OVERWRITE);`),
  feed: (bench, bytes) => bench.put('input', bytes).run(`DATASET(${FILE}, ${layout}, ${reading});`),
});

const local = (rows, name) => ({
  sample: (bench) => bench.written(name, `OUTPUT(${rows}, NAMED('r'));`, { save: { result: 'r', path: name } }),
  feed: (bench, bytes) => bench.read(name, bytes),
});

/** With DuckDB forced, the surveys that decide whether it may scan a file run too. */
const scanned = (format) => ({
  sample: dataset('plains', 'Plain', format).sample,
  feed: (bench, bytes) =>
    bench.put('input', bytes).run(`SORT(DATASET(${FILE}, Plain, ${format}), id);`, {}, bench.newSession('duckdb')),
});

const called = (sample, code) => ({ sample: given(sample), feed: (bench, bytes) => bench.run(code(literal(bytes))) });

const source = (sample) => ({ sample: given(sample), feed: (bench, bytes) => bench.run(decodeSource(bytes)) });

/** A sheet as a spreadsheet saves it, with shared texts and styles, a part to a line. */
const WORKBOOK = `xl/workbook.xml <workbook><workbookPr date1904="0"/><sheets><sheet name="A" r:id="s"/></sheets></workbook>
xl/_rels/workbook.xml.rels <Relationships><Relationship Id="s" Type="a/worksheet" Target="s.xml"/><Relationship Id="t" Type="a/sharedStrings" Target="t.xml"/><Relationship Id="u" Type="a/styles" Target="u.xml"/></Relationships>
xl/t.xml <sst><si><t>day</t></si><si><r><t>Kö</t></r><r><t>ln_x0021_</t></r></si></sst>
xl/u.xml <styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/></numFmts><cellXfs><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="46"/></cellXfs></styleSheet>
xl/s.xml <worksheet><sheetData><row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" t="s"><v>1</v></c><c r="D1" t="inlineStr"><is><t>x</t></is></c></row><row r="2"><c r="A2" s="0"><v>45322.5</v></c><c r="B2" s="1"><f>1+1</f><v>501</v></c><c r="D2" s="2"><v>1.5</v></c></row><row r="3"><c t="b"><v>1</v></c></row></sheetData></worksheet>`;

function zipped(lines) {
  const parts = lines.toString('latin1').split('\n');
  const entries = parts.map((line) => [
    line.split(' ', 1)[0].slice(0, 99),
    Buffer.from(line.replace(/^\S* /, ''), 'latin1'),
  ]);
  return zipSync(Object.fromEntries(entries.slice(0, 99)), { level: 1 });
}

const STORED = `OUTPUT(odds, , '~a', OVERWRITE); OUTPUT(SORT(plains, id), , '~b', OVERWRITE);
  BUILD(plains, {id}, {name}, '~i', OVERWRITE); SEQUENTIAL(Std.File.CreateSuperFile('~s'), Std.File.AddSuperFile('~s', '~a'));`;
const READ_STORED = `DATASET('~s', Odd, THOR); DATASET('~a', {UNSIGNED4 id}, THOR); SORT(DATASET('~b', Plain, THOR), id);
  INDEX({UNSIGNED4 id}, {STRING name}, '~i')(KEYED(id = 2)); Std.File.LogicalFileList();`;

/** One file of a store. `sealed` gives the files that make its checksum good again, as after an edit by hand. */
const stored = (folder, pattern, sealed = () => []) => ({
  sample(bench) {
    bench.run(STORED, {}, bench.newSession('duckdb'));
    const names = fs.readdirSync(bench.pathOf(`.ecl-store/${folder}`), { recursive: true });
    this.file = `.ecl-store/${folder}/${names
      .filter((name) => pattern.test(name))
      .sort()
      .at(-1)}`;
    return fs.readFileSync(bench.pathOf(this.file));
  },
  feed(bench, bytes) {
    for (const [name, content] of [[this.file, bytes], ...sealed(this.file, bytes)]) bench.put(name, content);
    const session = bench.newSession('duckdb');
    const outcome = bench.run(READ_STORED, {}, session);
    if (outcome.status === 'completed') session.files();
    return outcome;
  },
});

const checksum = (file, bytes) => [[file.replace(/json$/, 'sha256'), createHash('sha256').update(bytes).digest('hex')]];

const RESULT = `<xs:schema><xs:element name="Dataset"><xs:complexType><xs:sequence><xs:element name="Row"><xs:complexType><xs:sequence><xs:element name="id" type="xs:integer"/><xs:element name="p" type="decimal9_2"/><xs:element name="s"><xs:complexType><xs:sequence><xs:element name="All"/><xs:element name="Item" type="string3" maxOccurs="unbounded"/></xs:sequence></xs:complexType></xs:element></xs:sequence></xs:complexType></xs:element></xs:sequence></xs:complexType></xs:element></xs:schema>
{"WUResultResponse": {"Result": {"Row": [{"id": 1, "p": 2.5, "s": {"Item": ["a", "\\u00e9"]}}]}}}`;

export const PARSERS = {
  THOR: dataset('odds', 'Odd', 'THOR'),
  CSV: dataset('plains', 'Plain', "CSV(HEADING(SINGLE), QUOTE('\"'))", "CSV(HEADING(1), ESCAPE('\\\\'))"),
  XML: dataset('riches', 'Rich', 'XML', "XML('Dataset/Row[id>0]')"),
  JSON: dataset('riches', 'Rich', 'JSON'),
  'THOR, for DuckDB': scanned('THOR'),
  'CSV, for DuckDB': scanned("CSV(QUOTE('\"'))"),
  '%read CSV': local('plains', 'input.csv'),
  '%read JSON': local('riches', 'input.json'),
  '%read JSON Lines': local('riches', 'input.jsonl'),
  '%read Parquet': local('riches', 'input.parquet'),
  '%read xlsx, its zip': {
    ...local('plains', 'input.xlsx'),
    sample: (bench) => zipSync(unzipSync(local('plains', 'input.xlsx').sample(bench))),
  },
  '%read xlsx, its parts': { sample: given(WORKBOOK), feed: (bench, bytes) => bench.read('input.xlsx', zipped(bytes)) },
  'store, catalog': stored('catalog', /^\d+.catalog\.json$/, checksum),
  'store, marker': stored('.', /^store\.json$/),
  'store, index': stored('data', /\.index$/),
  'store, columnar part': stored('data', /^b\..*parquet$/),
  settings: {
    sample: given('{"defaultScope": "a", "landingZones": {"h": "."}, "foreignStores": {"f:7070": "x"}}'),
    feed: (bench, bytes) => bench.put('ecl-kernel.json', bytes).run("Std.File.FileExists('~file::h::x');"),
  },
  'cluster results': {
    sample: given(RESULT),
    feed(_, bytes) {
      const [schema, ...pages] = bytes.toString().split('\n');
      readRemoteResult({ sequence: 1, name: 'r', kind: 'dataset', count: 1, columns: [], schema, pages });
      return { status: 'completed', diagnostics: [] };
    },
  },
  FROMXML: called(
    '<?xml version="1.0"?><Row><id>1</id><price>2.5</price><pets><Row kind="a&amp;b"><age><![CDATA[3]]></age></Row></pets><raw>0F</raw></Row>',
    (text) => `FROMXML(Rich, (UTF8) ${text});`,
  ),
  FROMJSON: called(
    '{"id": 1, "price": 2.5, "marks": {"Item": [1, 2]}, "pets": {"Row": [{"@kind": "\\u00e9", "age": 3}]}, "ok": true}',
    (text) => `FROMJSON(Rich, (UTF8) ${text});`,
  ),
  XPATH: called(
    'r//a*[@k="1"][b>2][1]/b[c=~?"x*"]/@d',
    (text) => `FROMXML({STRING v {XPATH(${text})}}, '<q><r><a k="1"><b d="4">3<c>xy</c></b></a></r></q>');`,
  ),
  'file names': called(
    '~{a::b*, ~file::localhost::^a.csv, ~foreign::.::c@d}',
    (text) => `DATASET(${text}, Plain, CSV, OPT);`,
  ),
  'regular expressions': called(
    String.raw`(?i)^(?<a>\w+(?:[-.]\w+)*)@(a+|[[:alpha:]]{2,5}?)+(?=\.)(?:\k<a>|\p{L}|(?1))*+$`,
    (text) => `REGEXREPLACE(${text}, '${'a'.repeat(40)}@${'a'.repeat(8)}.!', '<$1>');`,
  ),
  'their replacements': called(
    String.raw`\u$1$$\U${'${w}'}\E\x{41}${'${2:+yes:no}${1:-none}'}`,
    (text) => `REGEXREPLACE('(?<w>a+)(b)?', 'aab a', ${text});`,
  ),
  'date formats': called(
    '%Y-%m-%d %b %j %k:%M%t%p|2024-01-31 Jan 031 9:05 PM',
    (text) =>
      `w := Std.Str.SplitWords(${text}, '|'); Std.Date.FromStringToDate(w[2], w[1]); Std.Date.DateToString(20240131, w[1]);`,
  ),
  ECL: source(String.raw`/* A sample. */ Sale := RECORD STRING5 shop := 'a\'b'; DECIMAL7_2 amount; SET OF INTEGER s := [1, 0x1F]; END;
    m := MODULE EXPORT twice(REAL x) := FUNCTION RETURN x * 2.5e1; END; END;
    sales := DATASET([{'a', 1.5}, {U8'b', -2}], Sale); // rows
    Sale add(Sale l, Sale r) := TRANSFORM SELF.amount := l.amount + r.amount; SELF := l; END;
    OUTPUT(TABLE(JOIN(sales, sales, LEFT.shop[1..2] = RIGHT.shop, add(LEFT, RIGHT)), {shop, n := SUM(GROUP, m.twice(amount))}, shop), NAMED('t'));`),
  macros: source(`m(ds, f = 'id') := FUNCTIONMACRO #UNIQUENAME(t) %t% := SORT(ds, f); RETURN %t%; ENDMACRO;
    #DECLARE(i) #SET(i, 0) #DECLARE(s) #EXPORTXML(x, Pet)
    #LOOP #IF(%i% > 2) #BREAK #ELSE #APPEND(s, %'i'% + '+') #SET(i, %i% + 1) #END #END
    #FOR(x) #FOR(Field) OUTPUT(%'{@name}'%); #END #END OUTPUT(#EXPAND(%'s'% + '1')); m(plains);`),
  PARSE: source(`PATTERN w := PATTERN('[a-z]{1,9}(?=[ ,])|(x+)*'); TOKEN t := REPEAT(w, 1, 3); RULE r := t | SELF ',' t;
    PATTERN words := w+ ' '; texts := DATASET([{'ab,cd xxxxxxxx,e '}], {STRING s});
    PARSE(texts, s, words, {MATCHTEXT(w[1])}, SCAN, FIRST); PARSE(texts, s, r, {MATCHTEXT(t)}, PARSE, SCAN ALL);`),
};
