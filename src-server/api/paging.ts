import {
  type Expression,
  type ExpressionBuilder,
  type Selectable,
  sql,
  type SqlBool,
} from 'kysely';
import { z } from 'zod';
import type { StoreScope, Tables } from '../../src-store/database/tables.ts';
import { invalidField } from '../http/failure.ts';

const DEFAULT_LIMIT = 20;
const MAX_LIMIT = 100;

const countSchema = z.coerce.number().int().min(1).max(1_000_000);
export const instantSchema = z.iso
  .datetime({ offset: true })
  .refine((time) => /^[1-8]/.test(time), 'must be a time in this era');

export const pagingSchema = z.object({
  page: countSchema.default(1),
  offset: z.coerce
    .number()
    .int()
    .min(0)
    .max(100_000_000)
    .optional()
    .describe('How many to skip, in place of page.'),
  limit: countSchema
    .optional()
    .describe(`${DEFAULT_LIMIT} by default. More than ${MAX_LIMIT} counts as ${MAX_LIMIT}.`),
  per_page: countSchema.optional().describe('The same as limit.'),
  sort: z.string().max(50).optional(),
  order: z.enum(['asc', 'desc']).optional(),
  sort_by: z
    .string()
    .regex(/^\w{1,50}( (asc|desc))?$/, 'must be a field, then asc or desc')
    .optional(),
  updated_after: instantSchema
    .optional()
    .describe('Only what changed after this, oldest first, with deletions.'),
  updated_before: instantSchema.optional().describe('Only what last changed before this.'),
});
export type Paging = z.output<typeof pagingSchema>;

/** A filter that takes several values, with commas between them or repeated. */
export function several<Item extends z.ZodType>(
  item: Item,
): z.ZodOptional<z.ZodType<Array<z.output<Item>>>> {
  const split = (given: unknown): string[] => [given].flat().join(',').split(',');
  return z.preprocess(split, z.array(item).max(MAX_LIMIT)).optional();
}

export const deletionSchema = z.object({
  id: z.string(),
  deleted: z.literal(true),
  updatedAt: z.string(),
});

export type Deletion = z.output<typeof deletionSchema>;

export class Page<Row> {
  readonly rows: Array<Row | Deletion>;
  readonly meta: { total: number; page: number; limit: number; totalPages: number };
  /** The query parameters that lead to the next page, if there is one. */
  readonly next: Record<string, string> | null;

  constructor(rows: Page<Row>['rows'], meta: Page<Row>['meta'], next: Page<Row>['next']) {
    this.rows = rows;
    this.meta = meta;
    this.next = next;
  }
}

type ListedTable = {
  [Name in keyof Tables]: Tables[Name] extends { id: string; updatedAt: string } ? Name : never;
}[keyof Tables];
export type Condition = Expression<SqlBool> | undefined | false | '';

export interface Listing<Table extends ListedTable, Resource> {
  table: Table;
  /** The column behind each field that can be sorted by. */
  sorts: { createdAt: string } & Record<string, string>;
  isNewestFirst?: boolean;
  /** The column that holds 1 when a row counts as deleted. */
  goneColumn?: keyof Tables[Table] & string;
  where?(row: ExpressionBuilder<Tables, Table>): Condition[];
  /** Turns the rows into what the API returns for each, in the same order. */
  present(rows: Array<Selectable<Tables[Table]>>): Promise<Resource[][]>;
}

/** A time as the store's clock writes it, so that the two compare as text. */
function stampOf(time: string): string {
  const microseconds = (/\.(\d+)/.exec(time)?.[1] ?? '').padEnd(6, '0').slice(0, 6);
  return `${new Date(time).toISOString().slice(0, 19)}.${microseconds}Z`;
}

function sortingOf(
  paging: Paging,
  listing: Pick<Listing<never, never>, 'sorts' | 'isNewestFirst'>,
): [column: string, direction: 'asc' | 'desc'] {
  if (paging.updated_after) return ['updatedAt', 'asc'];
  const [named, way = 'asc'] = paging.sort_by?.split(' ') ?? [];
  const sorts = new Map(Object.entries({ ...listing.sorts, updatedAt: 'updatedAt' }));
  const column = sorts.get(named ?? paging.sort ?? 'createdAt');
  if (!column)
    throw invalidField(
      [named ? 'sort_by' : 'sort'],
      `Must be one of ${[...sorts.keys()].join(', ')}`,
    );
  return [
    column,
    named ? (way as 'asc' | 'desc') : (paging.order ?? (listing.isNewestFirst ? 'desc' : 'asc')),
  ];
}

/** A page that follows a stamp must not also apply the offset, or it would skip rows. */
function startAfter(stamp: string, { offset }: Paging): Record<string, string> {
  return { updated_after: stamp, page: '1', ...(offset !== undefined && { offset: '0' }) };
}

export async function listPage<Table extends ListedTable, Resource>(
  {
    db,
    storeId,
    query: paging,
    ignore,
  }: StoreScope & { query: Paging; ignore(path: string): void },
  listing: Listing<Table, Resource>,
): Promise<Page<Resource>> {
  const { updated_after: after, updated_before: before } = paging;
  const { goneColumn } = listing;
  const limit = Math.min(MAX_LIMIT, paging.limit ?? paging.per_page ?? DEFAULT_LIMIT);
  const [column, direction] = sortingOf(paging, listing);
  // If a request gives both an offset and a page after the first, the page wins, as it did in
  // earlier releases.
  const offset = paging.page === 1 ? paging.offset : undefined;
  if (offset !== paging.offset) ignore('offset');
  const skipped = offset ?? (paging.page - 1) * limit;
  const page = Math.floor(skipped / limit) + 1;

  // Every listed table has these columns, so the query is typed as if it were on one of them.
  const matching = db.selectFrom(listing.table as 'settings').where((row) => {
    const conditions: Condition[] = [
      row('storeId', '=', storeId),
      after
        ? row('updatedAt', '>', stampOf(after))
        : goneColumn && row(sql.ref(goneColumn), '=', 0),
      before && row('updatedAt', '<', stampOf(before)),
      ...(listing.where?.(row as unknown as ExpressionBuilder<Tables, Table>) ?? []),
    ];
    return row.and(conditions.flatMap((condition) => condition || []));
  });
  const found = await matching
    .selectAll()
    .orderBy(sql.ref(column), direction)
    .orderBy('id', direction)
    .limit(limit + 1)
    .offset(skipped)
    .execute();
  const { total } = await matching
    .select((row) => row.fn.countAll<number>().as('total'))
    .executeTakeFirstOrThrow();

  const rows = found.slice(0, limit);
  const isGone = (row: object): boolean =>
    goneColumn !== undefined && Reflect.get(row, goneColumn) === 1;
  const live = rows.filter((row) => !isGone(row));
  const resources = await listing.present(live as unknown as Array<Selectable<Tables[Table]>>);
  const data = rows.flatMap((row): Page<Resource>['rows'] =>
    isGone(row)
      ? [{ id: row.id, deleted: true, updatedAt: row.updatedAt }]
      : (resources[live.indexOf(row)] ?? []),
  );
  const following: Record<string, string> =
    offset === undefined ? { page: String(page + 1) } : { offset: String(offset + limit) };
  const next = after ? startAfter(rows.at(-1)?.updatedAt ?? after, paging) : following;
  return new Page(
    data,
    { total, page, limit, totalPages: Math.ceil(total / limit) },
    found.length > limit ? next : null,
  );
}

/** For a listing in which each row is one resource. */
export function oneEach<Resource>(resources: readonly Resource[]): Resource[][] {
  return resources.map((resource) => [resource]);
}
