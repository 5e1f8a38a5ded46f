import { hash } from 'node:crypto';
import type { ImportChoices, ImportPreview } from '../../src-shared/import/import.ts';
import { sumMinor } from '../../src-shared/money/minor.ts';
import { chunksOf } from '../../src-store/database/chunks.ts';
import { readingStore, type StoreFile } from '../../src-store/database/sqlite.ts';
import { type Destination, destinationIn, emptyDestination } from './destination.ts';
import { examine } from './examine.ts';
import { readImportFile } from './files/read-file.ts';
import type { Workbook } from './files/sheet.ts';

/** Few enough that a sale never waits long behind one batch. */
const BATCH_SIZE = 200;

export interface ImportRequest {
  bytes: Uint8Array;
  choices: ImportChoices;
  /** With no store, the file is read in this currency. */
  into: (StoreFile & { branchId: string }) | { currency: string | undefined };
  wantsBatches?: boolean;
  wantsListing?: boolean;
}

export interface ImportOutcome {
  preview: ImportPreview;
  currency: string;
  counts: { items: number; variants: number; priceSumMinor: number; customers: number };
  /** Lists of intents, as JSON. */
  batches: string[];
  /** What was read, with no ids. */
  listing: object[];
}

/** Each correction of a preview asks about the same file again. */
let latest: { key: string; workbook: Workbook } | null = null;

async function workbookOf(
  { bytes, choices: { encoding } }: ImportRequest,
  country: string,
): Promise<Workbook> {
  const key = `${hash('sha256', bytes)} ${encoding} ${country}`;
  if (latest?.key !== key) {
    latest = null;
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    latest = { key, workbook: await readImportFile(buffer, { encoding, country }) };
  }
  return latest.workbook;
}

async function outcomeOf(request: ImportRequest, destination: Destination): Promise<ImportOutcome> {
  const workbook = await workbookOf(request, destination.country);
  const { preview, items, customers, intents } = await examine(
    workbook,
    request.choices,
    destination,
  );
  const variants = items.flatMap((item) => item.variants);
  const priceSumMinor = sumMinor(variants, (variant) => variant.priceMinor ?? 0);
  const isSound = preview.problems.length === 0;
  return {
    preview,
    currency: destination.currency,
    counts: {
      items: items.length,
      variants: variants.length,
      priceSumMinor,
      customers: customers.length,
    },
    batches:
      request.wantsBatches && isSound
        ? Array.from(chunksOf(intents, BATCH_SIZE), (batch) => JSON.stringify(batch))
        : [],
    listing: request.wantsListing
      ? [...items, ...customers].map(({ origin: _origin, ...read }) => read)
      : [],
  };
}

export function examineFile(request: ImportRequest): Promise<ImportOutcome> {
  const { into } = request;
  if ('currency' in into) return outcomeOf(request, emptyDestination(into.currency));
  return readingStore(into, async (scope) =>
    outcomeOf(request, await destinationIn(scope, into.branchId)),
  );
}
