import { failure, run, value, warnings } from '../../../support/ecl.js';

describe('LOADXML and #FOR', () => {
  const shop = `LOADXML('<shop city="Oslo"><owner> Kari </owner>'
    + '<Item id="1"><name>tea</name><price>30</price><tag>hot</tag><tag>dry</tag></Item>'
    + '<Item id="2"><name>ice &amp; jam</name><price>12</price><box><tag>cold</tag></box></Item></shop>');`;

  test.each([
    ["#FOR(item) %'name'%; #END", ['tea', 'ice & jam']],
    ['#FOR(ITEM) %Price% * %@ID%; #END', [30, 24]],
    ['#FOR(item(%price% < 20)) %@id%; #END', [2]],
    ["#FOR(item(%price% > 1, %'name'% IN ['tea', 'x'])) %@id%; #END", [1]],
    ["#FOR(item) #FOR(tag) %''% + ' ' + %'name'% + ' ' + %'@city'%; #END #END", ['hot tea Oslo', 'dry tea Oslo']],
    ["#FORALL(tag) %''%; #END", ['hot', 'dry', 'cold']],
    ["#FOR(tag) %''%; #END", []],
    ['#FOR(item) %@id%; #BREAK #END', [1]],
    ["%'owner'%; %{item[2]/price}%; %'{Item[name=\"TEA\"]/@id}'%; %'{item[1]/tag[2]}'%;", ['Kari', 12, '1', 'dry']],
    ["%@absent%; %{@absent}%; %'{item[9]/name}'%;", [0, 0, '']],
    ['0 #FOR(item) + %price% #END;', [42]],
    ["%'{item/name}'%;", ['tea']],
    ["#DECLARE(owner) #SET(owner, 'me') %'owner'%;", ['me']],
    ["#FOR(item) #DECLARE(own) #APPEND(own, 'x') %'own'%; #END %'own'%;", ['x', 'x', '']],
  ])('%s', (code, expected) => {
    expect(run(shop + code)).toEqual(expected);
  });

  test('a branch is added to the scope, while a whole document replaces it', () => {
    const start = `${shop} #DECLARE(kept) #SET(kept, 'yes')`;
    const branch = "LOADXML('<a><n>5</n></a>', 'more'); #FOR(more) %n%; #END %'kept'%; %'owner'%;";
    expect(run(start + branch)).toEqual([5, 'yes', 'Kari']);
    expect(run(`${start} LOADXML('<a/>'); %'kept'% + %'owner'%;`)).toEqual(['']);
  });

  test('it acts where it is written, even in a definition', () => {
    expect(run("load := LOADXML('<a><n>5</n></a>'); %n%; load;")).toEqual([5]);
  });

  test('it warns when a macro has already made a scope', () => {
    const code = "M() := MACRO #DECLARE(x); LOADXML('<a><n>1</n></a>'); #FOR(n) 1; #END ENDMACRO; M();";
    expect(warnings(code)).toEqual([expect.stringContaining('#FOR will not see this XML')]);
  });

  test.each([
    ["LOADXML('<a><b></a>');", /not valid XML/],
    [`${shop} %{item[3]/price}%;`, /no value at %\{item\[3\]\/price\}%/],
  ])('refuses %s', (code, message) => {
    expect(failure(code).message).toMatch(message);
  });
});

describe('#EXPORT', () => {
  const exported = (subject, before = '') => value(`${before} #DECLARE(x) #EXPORT(x, ${subject}) %'x'%;`);
  const attributes = (subject, names, before = '') =>
    run(`${before} #EXPORTXML(x, ${subject})
      #FOR(x) #FOR(Field) ${names.map((name) => `%'@${name}'%`).join(" + '|' + ")}; #END #END`);

  test('writes the XML as the platform lays it out', () => {
    expect(exported('{UNSIGNED4 Id := 7, DATASET({STRING tag}) Tags}')).toBe(
      `<Data>
 <Field ecltype="unsigned4"
        label="id"
        name="id"
        position="0"
        rawtype="262401"
        size="4"
        type="unsigned">
  <Expression>7</Expression>
 </Field>
 <Field ecltype="table of &lt;unnamed&gt;"
        isDataset="1"
        label="tags"
        name="tags"
        position="1"
        rawtype="-983020"
        size="-15"
        type="table of &lt;unnamed&gt;"/>
 <Field ecltype="string"
        label="tag"
        name="tag"
        position="2"
        rawtype="-983036"
        size="-15"
        type="string"/>
 <Field isEnd="1" name="tags"/>
</Data>
`,
    );
  });

  test.each([
    ['BOOLEAN', 'boolean|boolean|1'],
    ['INTEGER', 'integer8|integer|8'],
    ['REAL4', 'real4|real|4'],
    ['DECIMAL7_2', 'decimal7_2|decimal|4'],
    ['STRING10', 'string10|string|10'],
    ['VARSTRING10', 'varstring10|varstring|11'],
    ['QSTRING8', 'qstring8|qstring|6'],
    ['DATA', 'data|data|-15'],
    ['UNICODE5', 'unicode5|unicode|10'],
    ['UTF8', 'utf8|utf8|-15'],
    ['SET OF STRING2', 'set of string2|set of string2|-15'],
    ['Alias', 'string3|string|3'],
  ])('describes a field of %s', (type, expected) => {
    expect(attributes(`{${type} f}`, ['ecltype', 'type', 'size'], 'Alias := STRING3;')).toEqual([expected]);
  });

  const nested = `
    Point := {INTEGER2 x, INTEGER2 y};
    Shape := RECORD BOOLEAN open; IFBLOCK(SELF.open) STRING4 gap; END; Point centre; DATASET(Point) corners; END;
    shapes := DATASET([], Shape);`;

  test.each(['Shape', 'shapes', 'shapes[1]', 'RECORDOF(shapes(open))'])('flattens the fields of %s', (subject) => {
    expect(attributes(subject, ['position', 'name', 'type', 'size', 'isRecord', 'isDataset', 'isEnd'], nested)).toEqual(
      [
        '0|open|boolean|1|||',
        '1|gap|string|4|||',
        '2|centre|point|4|1||',
        '3|x|integer|2|||',
        '4|y|integer|2|||',
        '|centre|||||1',
        '5|corners|table of <unnamed>|4||1|',
        '6|x|integer|2|||',
        '7|y|integer|2|||',
        '|corners|||||1',
      ],
    );
  });

  test('takes single fields, and several things at once', () => {
    expect(attributes('Shape.open, shapes.centre', ['name'], nested)).toEqual(['open', 'centre', 'x', 'y', 'centre']);
  });

  test.each([
    [
      "f := DATASET('~Shop::Items', {STRING4 s}, FLAT);",
      '<FlatTable exported="false" name="flat^shop::items" recordLength="4">',
    ],
    ["EXPORT f := DATASET('items', {STRING4 s}, CSV(HEADING(1)));", '<CsvTable exported="true" name="csvItems">'],
    ["f := DATASET('~items', {STRING4 s}, THOR);", '<ThorTable exported="false" name="thor^items">'],
  ])('wraps the fields of %s', (file, wrapper) => {
    expect(exported('f', file).split('\n').slice(1, 3)).toEqual([` ${wrapper}`, '  <Field ecltype="string4"']);
    expect(attributes('f', ['name'], file)).toEqual([]);
    expect(attributes('RECORDOF(f), f[1..2]', ['name'], file)).toEqual(['s', 's']);
  });

  test('refuses a value that is no field', () => {
    expect(failure('#EXPORTXML(x, 1 + 2)').message).toMatch(/a RECORD, a dataset or a field/);
  });
});
