import { z } from 'zod';

export interface EntityBase {
  id: string;
  deleted?: true;
  /** Set on a record that was deleted as a duplicate. It is the id of the record that was kept. */
  mergedInto?: string;
}

/** A record as it is stored: the fields of its schema, and an id. */
export type Stored<Schema extends z.ZodType> = z.output<Schema> & EntityBase;
