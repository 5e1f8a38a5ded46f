import { inflateRawSync } from 'node:zlib';
import { Unzip, type UnzipDecoder, unzipSync, zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { Refusal, systemCodeOf } from '../../../src-shared/contracts/refusal.ts';
import { MAX_UNZIPPED_MEGABYTES, MEGABYTE } from '../../../src-shared/import/import.ts';
import type { Cell, Sheet } from './sheet.ts';

/** What the reader would parse at length and then ignore: formulas, the looks of rows, and defaults. */
const IGNORED =
  /<f\b[^<>]*\/>|<f\b[^<>]*>[^<]*<\/f>| (?:customFormat|ht|hidden|customHeight|outlineLevel|collapsed|spans|x14ac:dyDescent)="[\w.:]*"(?=[^<>]{0,400}>)| (?:s="0"|t="n")(?=[^<>]{0,400}>)/g;

function tooLarge(): Refusal {
  return new Refusal('unzipped_too_large', { limit: MAX_UNZIPPED_MEGABYTES });
}

/** Inflates each part up to a limit, since an archive can lie about its size. */
function partsOf(bytes: Buffer): Record<string, Uint8Array> {
  let room = MAX_UNZIPPED_MEGABYTES * MEGABYTE;
  let declared = 0;
  unzipSync(bytes, {
    filter({ originalSize }) {
      declared += originalSize;
      return false;
    },
  });
  if (declared > room) throw tooLarge();

  // Node's inflater is faster than the archive reader's own, and can be stopped.
  class Inflater implements UnzipDecoder {
    static compression = 8;
    ondata: UnzipDecoder['ondata'] = () => undefined;
    readonly #chunks: Uint8Array[] = [];

    push(chunk: Uint8Array, isLast: boolean): void {
      this.#chunks.push(chunk);
      if (!isLast) return;
      const part = inflateRawSync(Buffer.concat(this.#chunks), {
        maxOutputLength: Math.max(1, room),
        chunkSize: MEGABYTE,
      });
      room -= part.length;
      this.ondata(null, part, true);
    }
  }

  const parts: Record<string, Uint8Array> = {};
  const archive = new Unzip((entry) => {
    const chunks: Uint8Array[] = [];
    entry.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      chunks.push(chunk);
      if (isLast) parts[entry.name] = chunks.length === 1 ? chunk : Buffer.concat(chunks);
    };
    if (/\.(xml|rels)$/i.test(entry.name)) entry.start();
  });
  archive.register(Inflater);
  archive.push(bytes, true);
  return parts;
}

/** The reader is given only what has been counted, and less of it. */
function repacked(bytes: Buffer): ArrayBuffer {
  const parts = Object.entries(partsOf(bytes)).map(([name, part]) => {
    if (!name.includes('worksheets/')) return [name, part];
    const text = Buffer.from(part.buffer, part.byteOffset, part.length).toString('latin1');
    return [name, Buffer.from(text.replace(IGNORED, ''), 'latin1')];
  });
  return zipSync(Object.fromEntries(parts), { level: 0 }).buffer;
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'string' || typeof value === 'number') return value;
  if (value instanceof Date) return value.toJSON()?.slice(0, 10) ?? '';
  return value === null ? '' : String(value);
}

export async function readWorkbook(bytes: Buffer): Promise<Sheet[]> {
  try {
    const sheets = await readXlsxFile(repacked(bytes));
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: data.map((row) => row.map(cellOf)),
    }));
  } catch (error) {
    if (systemCodeOf(error) === 'ERR_BUFFER_TOO_LARGE') throw tooLarge();
    throw error instanceof Refusal ? error : new Refusal('bad_workbook');
  }
}
