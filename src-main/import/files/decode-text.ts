import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import type { CodePage } from '../../../src-shared/import/import.ts';
import { likelyCodePage } from './code-pages.ts';
import type { Workbook } from './sheet.ts';

const MARKS: ReadonlyArray<readonly [hex: string, encoding: string]> = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];
const SNIFFED_BYTES = 4096;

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
    .split(/(?<=[\r\n])/);
  const foreign = lines
    .filter((line) => /\P{ASCII}/u.test(line))
    .map((line) => Buffer.from(line, 'latin1'));
  const legacy = foreign.filter((line) => !isUtf8(line));
  const name = hints.encoding ?? likelyCodePage(Buffer.concat(legacy), hints.country);
  // Rows pasted in from another file can be in another encoding than the rest.
  const isMixed = legacy.length <= foreign.length * 0.8;
  const decoded = lines.map((line) => {
    const lineBytes = Buffer.from(line, 'latin1');
    return isMixed && isUtf8(lineBytes) ? lineBytes.toString() : iconv.decode(lineBytes, name);
  });
  const firstLine = iconv.decode(legacy[0] ?? bytes, name);
  const example = /[^\s,;"]{0,30}\P{ASCII}[^\s,;"]{0,30}/u.exec(firstLine)?.[0] ?? '';
  return { text: decoded.join(''), codePage: { name, example } };
}
