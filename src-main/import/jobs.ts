import { hash } from 'node:crypto';
import { sql } from 'kysely';
import type { ImportChoices, ImportPreview } from '../../src-shared/import/import.ts';
import { sumMinor } from '../../src-shared/money/minor.ts';
import type { Intent } from '../../src-shared/operations/operation.ts';
import type { Person } from '../../src-shared/staff/act.ts';
import { chunksOf } from '../../src-store/database/chunks.ts';
import { readingStore, type StoreFile } from '../../src-store/database/sqlite.ts';
import {
  type Destination,
  destinationIn,
  emptyDestination,
} from '../../src-store/import/examining/destination.ts';
import { examine } from '../../src-store/import/examining/examine.ts';
import { readImportFile } from '../../src-store/import/files/read-file.ts';
import type { Workbook } from '../../src-store/import/files/sheet.ts';
import { commit } from '../actions/commit.ts';
import { REAL_ENVIRONMENT } from '../core/environment.ts';
import { TillDatabase } from '../core/till-database.ts';
import { branchIdOf } from '../settings/branch.ts';

/** Batches are small, so that a sale never waits long behind one. */
const BATCH_SIZE = 200;

export interface FileRequest {
  bytes: Uint8Array;
  choices: ImportChoices;
  wantsBatches?: boolean;
  wantsListing?: boolean;
}

export interface ImportRequest extends FileRequest {
  /** The store to import into. If there is no store, the currency in which to read the file. */
  into: (StoreFile & { branchId: string }) | { currency: string | undefined };
}

export interface ImportOutcome {
  preview: ImportPreview;
  currency: string;
  counts: { items: number; variants: number; priceSumMinor: number; customers: number };
  /** Lists of intents, as JSON. */
  batches: string[];
  /** The items and customers that were read, with no ids. */
  listing: object[];
}

/** The last workbook is cached, because each correction to a preview reads the same file again. */
let latest: { key: string; workbook: Workbook } | null = null;

async function workbookOf(
  { bytes, choices: { encoding } }: FileRequest,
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

async function outcomeOf(
  request: FileRequest,
  destination: Destination,
  apply?: (intents: Intent[]) => Promise<void>,
): Promise<ImportOutcome> {
  const workbook = await workbookOf(request, destination.country);
  const { preview, items, customers, intents } = await examine(
    workbook,
    request.choices,
    destination,
  );
  const variants = items.flatMap((item) => item.variants);
  const priceSumMinor = sumMinor(variants, (variant) => variant.priceMinor ?? 0);
  const isSound = preview.problems.length === 0;
  if (isSound) await apply?.(intents);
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

/** Imports into a till that is not running. No sale can be waiting, so it uses one transaction. */
export async function importAtOnce(
  request: FileRequest & { file: string; actor: Person },
): Promise<ImportOutcome> {
  const database = await TillDatabase.open(request.file, REAL_ENVIRONMENT);
  const apply = async (intents: Intent[]): Promise<void> => {
    latest = null;
    // A write-ahead log would write every new page twice, so it is switched off until the next
    // start.
    await sql`pragma busy_timeout = 0`.execute(database.db);
    await sql`pragma journal_mode = delete`.execute(database.db).catch(() => undefined);
    await database.write(async (write) => {
      for (const batch of chunksOf(intents, BATCH_SIZE))
        await commit(write, request.actor, ...batch);
    });
  };
  try {
    return await outcomeOf(
      { ...request, wantsBatches: false },
      await destinationIn(database, await branchIdOf(database)),
      apply,
    );
  } finally {
    await database.db.destroy();
  }
}
