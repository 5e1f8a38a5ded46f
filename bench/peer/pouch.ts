// The peer's packages are installed only for the benchmark, so their types are spelled out here.
import { createRequire } from 'node:module';

export const load = createRequire(import.meta.url);

export interface Pouch {
  bulkDocs(documents: object[]): Promise<unknown>;
  close(): Promise<void>;
}

export interface PouchDb {
  new (path: string): Pouch;
  defaults(options: { prefix: string }): PouchDb;
  replicate(
    from: Pouch | string,
    to: Pouch | string,
    options: { batch_size: number },
  ): Promise<{ docs_written: number }>;
}
