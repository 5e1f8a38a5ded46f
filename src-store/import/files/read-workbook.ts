import { inflateRawSync } from 'node:zlib';
import { Unzip, type UnzipDecoder, unzipSync, zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { Refusal, systemCodeOf } from '../../../src-shared/contracts/refusal.ts';
import { MAX_UNZIPPED_MEGABYTES, MEGABYTE } from '../../../src-shared/import/import.ts';
import { type Paddings, paddingsIn } from './padded-numbers.ts';
import { type Extent, filledCellsOf } from './sheet-xml.ts';
import type { Cell, Sheet } from './sheet.ts';
import {
  requireFewEntries,
  requireFewSheets,
  requireModestText,
  requireRoomFor,
} from './workbook-limits.ts';

/** The archive reader recurses for each part in what it is given, so it is given a little at a time. */
const PUSHED_BYTES = 64_000;
const SHEET_NAME = /worksheets\/[^/]+\.xml$/;

const STYLES_NAME = /(^|\/)styles\.xml$/i;

function tooLarge(): Refusal {
  return new Refusal('unzipped_too_large', { limit: MAX_UNZIPPED_MEGABYTES });
}

/** Inflates each part up to a limit, since an archive can lie about its size. */
function partsOf(bytes: Buffer): Record<string, Uint8Array> {
  let room = MAX_UNZIPPED_MEGABYTES * MEGABYTE;
  let declared = 0;
  let sheetCount = 0;
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (SHEET_NAME.test(name)) sheetCount += 1;
      declared += originalSize;
      return false;
    },
  });
  if (declared > room) throw tooLarge();
  requireFewSheets(sheetCount);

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
  for (let start = 0; start < bytes.length; start += PUSHED_BYTES)
    archive.push(bytes.subarray(start, start + PUSHED_BYTES), start + PUSHED_BYTES >= bytes.length);
  return parts;
}

function paddingsOf(parts: Record<string, Uint8Array>): Paddings {
  const [name = '', part = new Uint8Array()] =
    Object.entries(parts).find(([each]) => STYLES_NAME.test(each)) ?? [];
  const xml = Buffer.from(part.buffer, part.byteOffset, part.length);
  requireFewEntries(name, xml);
  return paddingsIn(xml.toString('latin1'));
}

/** Rebuilds the archive from the parts that were measured, without what the reader would ignore. */
function repacked(bytes: Buffer): ArrayBuffer {
  const parts = partsOf(bytes);
  const paddings = paddingsOf(parts);
  const extents: Extent[] = [];
  for (const [name, part] of Object.entries(parts)) {
    const xml = Buffer.from(part.buffer, part.byteOffset, part.length);
    const sheet = filledCellsOf(xml, paddings);
    if (sheet) {
      extents.push(sheet.extent);
      parts[name] = sheet.cells;
    } else {
      requireFewEntries(name, xml);
    }
  }
  requireRoomFor(extents);
  return zipSync(parts, { level: 0 }).buffer;
}

/** Without the blanks that pad it to the width of the widest row. */
function cellsOf(row: readonly unknown[]): Cell[] {
  return row.slice(0, row.findLastIndex((value) => value !== null) + 1).map(cellOf);
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'string') return value.trim();
  if (typeof value === 'number') return value;
  if (value instanceof Date) return value.toJSON()?.slice(0, 10) ?? '';
  return value === null ? '' : String(value);
}

export async function readWorkbook(bytes: Buffer): Promise<Sheet[]> {
  try {
    // Trimming reads a text, so it waits until the text has been measured.
    const sheets = await readXlsxFile(repacked(bytes), { trim: false });
    requireModestText(sheets);
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: data.map(cellsOf),
    }));
  } catch (error) {
    if (systemCodeOf(error) === 'ERR_BUFFER_TOO_LARGE') throw tooLarge();
    throw error instanceof Refusal ? error : new Refusal('bad_workbook');
  }
}
