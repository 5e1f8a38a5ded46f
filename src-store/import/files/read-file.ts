import { Refusal } from '../../../src-shared/contracts/refusal.ts';
import {
  type CodePage,
  MAX_IMPORT_ROWS,
  requireImportableSize,
} from '../../../src-shared/import/import.ts';
import { decodeText } from './decode-text.ts';
import { readDelimited } from './read-delimited.ts';
import { readWorkbook } from './read-workbook.ts';
import { filledCount, type Sheet, type Workbook } from './sheet.ts';

/** Files are told apart by their first bytes, since people rename them. */
const ZIP = '504b';
const OLD_OR_LOCKED_WORKBOOK = 'd0cf11e0';
const OTHER_DOCUMENT =
  /^(%PDF|\{\\rtf|\x89PNG|\xff\xd8\xff|\s*<(!doctype|\?xml|html|table)|\s*[[{]\s*["{])/i;

export async function readImportFile(
  bytes: Buffer,
  hints: { encoding?: CodePage; country: string },
): Promise<Workbook> {
  const workbook = await readAnyKind(bytes, hints);
  const sheets = workbook.sheets.filter(({ rows }) => rows.some(filledCount));
  if (sheets.length === 0) throw new Refusal('empty_file');
  const isTooLong = ({ rows }: Sheet): boolean =>
    rows.filter(filledCount).length > MAX_IMPORT_ROWS ||
    (workbook.delimiter !== null && rows.length > MAX_IMPORT_ROWS * 2);
  if (sheets.some(isTooLong)) throw new Refusal('too_many_rows', { limit: MAX_IMPORT_ROWS });
  return { ...workbook, sheets };
}

async function readAnyKind(
  bytes: Buffer,
  hints: { encoding?: CodePage; country: string },
): Promise<Workbook> {
  requireImportableSize(bytes.length);
  const start = bytes.subarray(0, 4).toString('hex');
  if (start === `${ZIP}0304`)
    return { sheets: await readWorkbook(bytes), delimiter: null, codePage: null };
  if (start === OLD_OR_LOCKED_WORKBOOK) throw new Refusal('old_workbook');
  if (OTHER_DOCUMENT.test(bytes.subarray(0, 64).toString('latin1')))
    throw new Refusal('not_a_table');
  const { text, codePage } = decodeText(bytes, hints);
  const { rows, delimiter } = readDelimited(text);
  return { sheets: [{ name: '', rows }], delimiter, codePage };
}
