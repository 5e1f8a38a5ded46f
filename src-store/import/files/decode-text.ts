import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { Refusal } from '../../../src-shared/contracts/refusal.ts';
import { type CodePage, MAX_IMPORT_ROWS } from '../../../src-shared/import/import.ts';
import { likelyCodePage } from './code-pages.ts';
import type { Workbook } from './sheet.ts';

const MARKS: ReadonlyArray<readonly [hex: string, encoding: string]> = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];
const SNIFFED_BYTES = 4096;
/** Each line is decoded by itself, and a row may take several. */
const MAX_LINES = MAX_IMPORT_ROWS * 5;

// These work on text that holds one byte in each character.
const BEYOND_ASCII = /[\x80-\xff]/;
const UTF8_LETTERS =
  /((?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})+)/g;
const bytesOf = (text: string): Buffer => Buffer.from(text, 'latin1');
const beyondAsciiCount = (lines: readonly string[]): number =>
  lines.join('').replace(/\p{ASCII}+/gu, '').length;

/** UTF-16 with no mark gives itself away by the zero in each comma, digit and line break. */
function wideEncodingOf(bytes: Buffer): string | null {
  const start = bytes.subarray(0, 4).toString('hex');
  const marked = MARKS.find(([hex]) => start.startsWith(hex));
  if (marked) return marked[1];
  const sniffed = bytes.subarray(0, SNIFFED_BYTES);
  const zerosAt = (parity: number): number =>
    sniffed.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.abs(even - odd) < sniffed.length / 10) return null;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

export function decodeText(
  bytes: Buffer,
  hints: { encoding?: CodePage; country: string },
): { text: string; codePage: Workbook['codePage'] } {
  const wide = wideEncodingOf(bytes);
  if (wide) return { text: iconv.decode(bytes, wide), codePage: null };
  if (isUtf8(bytes)) return { text: iconv.decode(bytes, 'utf-8'), codePage: null };

  const lines = bytes
    .toString('latin1')
    .replace(/^\xef\xbb\xbf/, '')
    .split(/(?<=[\r\n])(?![\r\n])/, MAX_LINES + 1);
  if (lines.length > MAX_LINES) throw new Refusal('too_many_rows', { limit: MAX_IMPORT_ROWS });
  const foreign = lines.filter((line) => BEYOND_ASCII.test(line));
  const legacy = foreign.filter((line) => !isUtf8(bytesOf(line)));
  // Rows pasted in from another file can be in another encoding than the rest. So can one letter.
  const strays = legacy.map((line) => line.replace(UTF8_LETTERS, ''));
  const isMostlyUtf8 = beyondAsciiCount(strays) * 4 <= beyondAsciiCount(foreign);
  const isMixed = legacy.length <= foreign.length * 0.8;
  const name =
    hints.encoding ??
    likelyCodePage(bytesOf((isMostlyUtf8 ? strays : legacy).join('')), hints.country);

  const decodeLine = (line: string): string => {
    if (isMixed && isUtf8(bytesOf(line))) return bytesOf(line).toString();
    if (!isMostlyUtf8) return iconv.decode(bytesOf(line), name);
    return line
      .split(UTF8_LETTERS)
      .map((part, index) => iconv.decode(bytesOf(part), index % 2 === 1 ? 'utf-8' : name))
      .join('');
  };
  const example =
    /[^\s,;"]{0,30}\P{ASCII}[^\s,;"]{0,30}/u.exec(decodeLine(legacy[0] ?? ''))?.[0] ?? '';
  return { text: lines.map(decodeLine).join(''), codePage: { name, example } };
}
