import { z } from 'zod';

export interface EntityBase {
  id: string;
  deleted?: true;
  /** On a deleted record: the record that turned out to be the same one. */
  mergedInto?: string;
}

/** A record as it is stored: the fields of its schema, and an id. */
export type Stored<Schema extends z.ZodType> = z.output<Schema> & EntityBase;
