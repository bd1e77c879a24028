/** Which code page some bytes that are not UTF-8 are likeliest to be in. */
import { detectionLibrary, encodingLibrary } from '../../../language/packages.js';

export interface CodePage {
  /** As `encoding=` takes it. */
  readonly encoding: string;
  /** As the note shows it. */
  readonly title: string;
  /** As the detector knows it. */
  readonly detected: string;
  readonly script: 'latin' | 'otherAlphabet' | 'eastAsian';
}

function windows(number: number, script: CodePage['script'], detected = `windows-${number}`): CodePage {
  return { encoding: `windows-${number}`, title: `Windows-${number}`, detected, script };
}

function eastAsian(encoding: string, title: string, detected = encoding): CodePage {
  return { encoding, title, detected, script: 'eastAsian' };
}

const WESTERN = windows(1252, 'latin');

/** Those in which spreadsheets save text. A rarer one would more often be a wrong answer than a right one. */
const CODE_PAGES: readonly CodePage[] = [
  WESTERN,
  ...[1250, 1254, 1257].map((number) => windows(number, 'latin')),
  ...[1251, 1253, 1255, 1256].map((number) => windows(number, 'otherAlphabet')),
  windows(874, 'otherAlphabet', 'cp874'),
  eastAsian('gb18030', 'GB18030 (GBK)'),
  eastAsian('big5', 'Big5'),
  eastAsian('shift_jis', 'Shift-JIS', 'cp932'),
  eastAsian('euc-jp', 'EUC-JP'),
  eastAsian('euc-kr', 'EUC-KR', 'cp949'),
];

/** The least share of a script's bytes that is outside ASCII. The second byte of an East Asian character need not be. */
const FOREIGN_SHARE = { latin: 0, otherAlphabet: 0.8, eastAsian: 0.4 };

/** The detector knows prose, and takes Cyrillic or Greek that is all in capitals for another script. */
const CASED = ['windows-1251', 'windows-1253'];

/**
 * Names from many countries fit several Latin code pages about equally. Another must beat the commonest by this much, and
 * spell this share of the words differently.
 */
const LEAD = { ratio: 1.5, difference: 0.015, words: 0.2 };

/** `sample` is of words with blanks between. */
export function likeliestCodePage(sample: Buffer): CodePage {
  const iconv = encodingLibrary();
  const asWritten = confidences(sample);
  const letters = sample.filter((byte) => byte >= 0x40);
  const foreignShare = letters.filter((byte) => byte >= 0x80).length / letters.length;
  const candidates = CODE_PAGES.flatMap((page) => {
    const { encoding, detected, script } = page;
    const text = iconv.decode(sample, encoding);
    if (foreignShare < FOREIGN_SHARE[script] || text.includes('\ufffd')) return [];
    const found = CASED.includes(encoding) ? confidences(iconv.encode(text.toLowerCase(), encoding)) : asWritten;
    return { page, text, confidence: found.get(detected) ?? 0 };
  }).sort((a, b) => b.confidence - a.confidence);
  const [best, western] = [candidates[0], candidates.find(({ page }) => page === WESTERN)];
  if (!best || !western) return best?.page ?? WESTERN;
  const needed = Math.max(western.confidence * LEAD.ratio, western.confidence + LEAD.difference);
  return best.confidence > needed && shareChanged(western.text, best.text) >= LEAD.words ? best.page : WESTERN;
}

/** By the detector's name for each code page. */
function confidences(bytes: Buffer): Map<string | undefined, number> {
  const detectEncodings = CODE_PAGES.map(({ detected }) => detected);
  const results = detectionLibrary().detectAll(bytes, { detectEncodings, minimumThreshold: 0 });
  return new Map(results.map(({ encoding, confidence }) => [encoding?.toLowerCase(), confidence]));
}

function shareChanged(text: string, other: string): number {
  const [words, otherWords] = [text.split(' '), other.split(' ')];
  return words.filter((word, index) => word !== otherWords[index]).length / words.length;
}
