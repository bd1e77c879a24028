import { table } from './support.js';

describe('collation', () => {
  table([
    ["Uni.CompareAtStrength(U'a', U'á', 2)", -1],
    ["Uni.CompareAtStrength(U'a', U'A', 3)", -1],
    ["Uni.CompareAtStrength(U'a\\u00ADb', U'ab', 4)", 0],
    ["Uni.CompareAtStrength(U'a\\u00ADb', U'ab', 5)", 1],
    ["Uni.LocaleCompareIgnoreCase(U'ä', U'Z', 'no such locale')", -1],
    ["Uni.Find(U'abc', U'', 1)", 0],
    ["Uni.Find(U'ééé', U'éé', 2)", 0],
    ["Uni.Find(U'x\\u0301 x', U'x', 1)", 4],
    ["Uni.LocaleFindAtStrength(U'die Straße', U'STRASSE', 1, 'de', 1)", 5],
    ["Uni.LocaleFindAtStrength(U'ach', U'CH', 1, 'cs', 2)", 2],
    ["Uni.LocaleFindAtStrengthReplace(U'e E é', U'e', U'ee', 'fr', 2)", 'ee ee é'],
  ]);
});

describe('case', () => {
  table([
    ["Uni.ToTitleCase(U'l\\'ÉTÉ à saint-denis')", "L'été À Saint-Denis"],
    ["Uni.ToTitleCase(U'ǆ ßa ΟΔΟΣ 1ST')", 'ǅ Ssa Οδος 1st'],
    ["Uni.LocaleToTitleCase(U'izmir IRMAK', 'tr')", 'İzmir Irmak'],
    ["Uni.Contains(U'ß', U'SSS', TRUE)", true],
  ]);
});

describe('characters outside the basic plane stay whole', () => {
  table([
    ["Uni.Reverse(U'a😀b')", 'b😀a'],
    ["Uni.Filter(U'😀😁', U'😁')", '😁'],
    ["Uni.Translate(U'😀b', U'😀b', U'x😁')", 'x😁'],
    ["Uni.CommonPrefix(U'a😀', U'a😁')", 'a'],
    ["Uni.EditDistance(U'😀', U'x')", 1],
  ]);
});

describe('words and ends', () => {
  table([
    ["Uni.WordCount(U'it\\'s 3.5, well-known')", 4],
    ["Uni.WordCount(Uni.Repeat(U'un été, ', 10000))", 20000],
    ["LENGTH(Uni.ExcludeLastWord(Uni.Repeat(U'un été, ', 100)))", 795],
    ["Uni.GetNthWord(U'a b', 0)", ''],
    ["Uni.ExcludeNthWord(U'...', 2)", ''],
    ["Uni.ExcludeLastWord(U'  mot. ')", ''],
    ["Uni.EditDistance(U'x\\u0301\\u0323', U'y')", 3],
    ["Uni.EditDistance(U'x\\u0301\\u0323', U'y', 'en')", 1],
    ["Uni.StartsWith(U'a', U'', '')", false],
    ["Uni.EndsWith(U'a', U' ', '')", false],
    ["Uni.RemoveSuffix(U'ab  ', U'x', '')", 'ab'],
    ["Uni.Repeat(U'a', -1)", ''],
    ["Uni.CleanSpaces(U' a\\t  b ')", 'a\t b'],
  ]);
});
