import { inflateRawSync } from 'node:zlib';
import { Unzip, type UnzipDecoder, unzipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/node';
import { Refusal, systemCodeOf } from '../../../src-shared/contracts/refusal.ts';
import { MAX_UNZIPPED_MEGABYTES, MEGABYTE } from '../../../src-shared/import/import.ts';
import type { Cell, Sheet } from './sheet.ts';

/** Node's own inflater, which is faster than the archive reader's and stops at a limit. */
class BoundedInflate implements UnzipDecoder {
  static compression = 8;
  ondata: UnzipDecoder['ondata'] = () => undefined;
  readonly #chunks: Uint8Array[] = [];

  push(chunk: Uint8Array, isLast: boolean): void {
    this.#chunks.push(chunk);
    if (isLast)
      this.ondata(
        null,
        inflateRawSync(Buffer.concat(this.#chunks), {
          maxOutputLength: MAX_UNZIPPED_MEGABYTES * MEGABYTE,
        }),
        true,
      );
  }
}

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
  archive.register(BoundedInflate);
  archive.push(bytes, true);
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
    if (systemCodeOf(error) === 'ERR_BUFFER_TOO_LARGE')
      throw new Refusal('unzipped_too_large', { limit: MAX_UNZIPPED_MEGABYTES });
    throw error instanceof Refusal ? error : new Refusal('bad_workbook');
  }
}
