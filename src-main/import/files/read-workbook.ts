import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/node';
import { Refusal } from '../../../src-shared/contracts/refusal.ts';
import { MAX_UNZIPPED_MEGABYTES, MEGABYTE } from '../../../src-shared/import/import.ts';
import type { Cell, Sheet } from './sheet.ts';

const SLICE_BYTES = 16 * 1024;

/** By what the archive says of itself, which is instant, and then by counting, since it may lie. */
function requireModestSize(bytes: Buffer): void {
  const counter = (): ((size: number) => void) => {
    let total = 0;
    return (size) => {
      total += size;
      if (total > MAX_UNZIPPED_MEGABYTES * MEGABYTE)
        throw new Refusal('unzipped_too_large', { limit: MAX_UNZIPPED_MEGABYTES });
    };
  };
  const countDeclared = counter();
  unzipSync(bytes, {
    filter({ originalSize }) {
      countDeclared(originalSize);
      return false;
    },
  });

  const countInflated = counter();
  const archive = new Unzip((entry) => {
    entry.ondata = (error, chunk) => {
      if (error) throw error;
      countInflated(chunk.length);
    };
    entry.start();
  });
  archive.register(UnzipInflate);
  for (let start = 0; start < bytes.length; start += SLICE_BYTES)
    archive.push(bytes.subarray(start, start + SLICE_BYTES), start + SLICE_BYTES >= bytes.length);
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'string' || typeof value === 'number') return value;
  if (value instanceof Date) return value.toJSON()?.slice(0, 10) ?? '';
  return value === null ? '' : String(value);
}

export async function readWorkbook(bytes: Buffer): Promise<Sheet[]> {
  try {
    requireModestSize(bytes);
    const sheets = await readXlsxFile(bytes);
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: data.map((row) => row.map(cellOf)),
    }));
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal('bad_workbook');
  }
}
