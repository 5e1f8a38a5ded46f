import { isDeepStrictEqual } from 'node:util';
import type { ExpressionBuilder } from 'kysely';
import { z } from 'zod';
import { withoutUndefined } from '../../src-shared/contracts/given-fields.ts';
import { idSchema } from '../../src-shared/contracts/values.ts';
import type { ScopeArea } from '../../src-shared/integrations/integrations.ts';
import {
  type Entities,
  fieldsOf,
  type RecordFields,
  type RecordKind,
  RECORDS,
} from '../../src-shared/operations/entities.ts';
import { changesBetween } from '../../src-shared/operations/field-changes.ts';
import { permissionFor } from '../../src-shared/operations/operation.ts';
import { changeRecord, createRecord, deleteRecord } from '../../src-store/catalog/actions.ts';
import type { StoreScope, Tables } from '../../src-store/database/tables.ts';
import type { ActionContext } from '../../src-store/ledger/action.ts';
import { madeAtMsOf } from '../../src-store/ledger/new-id.ts';
import { listRecords } from '../../src-store/ledger/records.ts';
import { requirePermission } from '../access/caller.ts';
import {
  type Condition,
  listPage,
  oneEach,
  Page,
  type Paging,
  pagingSchema,
  several,
} from '../api/paging.ts';
import { type Call, type Route, route } from '../api/route.ts';
import { parseStamped, readStamped, type Stamped } from '../api/stamped.ts';
import { invalidField, notFound, worded, type Wordings } from '../http/failure.ts';

export const recordShape = {
  id: z.string(),
  createdAt: z.string().nullable(),
  updatedAt: z.string(),
};

/** A record's id is a UUIDv7, which starts with the time that it was made. */
export function recordBase({
  id,
  updatedAt,
}: {
  id: string;
  updatedAt: string;
}): z.output<z.ZodObject<typeof recordShape>> {
  const madeAtMs = z.uuidv7().safeParse(id).success ? madeAtMsOf(id) : null;
  const createdAt = madeAtMs === null ? null : new Date(madeAtMs).toISOString();
  return { id, createdAt, updatedAt };
}

/** How one kind of record appears in the API. */
export interface RecordResource<
  Kind extends RecordKind,
  Input extends object = object,
  Filters extends z.ZodRawShape = z.ZodRawShape,
> {
  kind: Kind;
  path: string;
  noun: string;
  area: ScopeArea;
  reply: z.ZodType;
  present(scope: StoreScope, records: Array<Stamped<Kind>>): Promise<unknown[]>;
  filters?: Filters;
  where?(row: ExpressionBuilder<Tables, Kind>, query: z.output<z.ZodObject<Filters>>): Condition[];
  sorts?: Record<string, string>;
  /**
   * Applies a filter that has no database column. Returns the matching ids, or undefined if the
   * request does not use the filter.
   */
  idsMatching?(
    scope: StoreScope,
    query: z.output<z.ZodObject<Filters>>,
  ): Promise<string[] | undefined>;
  /** The list comes by `sortOrder`, as on a till, unless another order is asked for. */
  hasSortOrder?: true;
  /** Left out for a record that only tills can change. */
  writing?: {
    create: z.ZodType<Input>;
    update: z.ZodType<Input>;
    maxBodyBytes?: number;
    /**
     * Optional fields, each with the value that means "not in use". A field with that value, or
     * with null, is left out of the stored record, so that an older till or server still takes it.
     */
    unused?: Partial<RecordFields<Kind>>;
    fieldsFrom(
      call: Call<unknown, Input>,
      present: Entities[Kind] | null,
    ): Promise<Partial<RecordFields<Kind>>>;
    beforeDeleting?(context: ActionContext, record: { id: string }): Promise<void>;
  };
}

async function requireRecord<Kind extends RecordKind>(
  scope: StoreScope,
  { kind, noun }: RecordResource<Kind>,
  id: string,
): Promise<Stamped<Kind>> {
  const [record] = await readStamped(scope, kind, [id]);
  if (!record || record.deleted) throw notFound(noun);
  return record;
}

export async function presentOne<Kind extends RecordKind>(
  scope: StoreScope,
  resource: RecordResource<Kind>,
  id: string,
): Promise<unknown> {
  return (await resource.present(scope, [await requireRecord(scope, resource, id)]))[0];
}

/**
 * A resource of any kind. It is typed as one kind, because the code is the same for all of them.
 */
export type AnyResource = RecordResource<'items'>;

/** Checks a resource's parts against its kind. */
export function recordResource<
  Kind extends RecordKind,
  Input extends object,
  Filters extends z.ZodRawShape,
>(definition: RecordResource<Kind, Input, Filters>): AnyResource {
  return definition as unknown as AnyResource;
}

type ListCall = Call<Paging & { ids?: string[] }>;

async function listOf(call: ListCall, resource: AnyResource): Promise<Page<unknown>> {
  const query: Record<string, unknown> = { ...call.query };
  const idLists = [call.query.ids, await resource.idsMatching?.(call, query)];
  return listPage(call, {
    table: resource.kind,
    sorts: { createdAt: 'id', ...resource.sorts },
    goneColumn: 'deleted',
    where: (row) => [
      // PostgreSQL refuses an empty `in` list, so an empty id, which matches no record, is added.
      ...idLists.map((ids) => ids && row('id', 'in', ['', ...ids])),
      ...(resource.where?.(row, query) ?? []),
    ],
    present: async (rows) => oneEach(await resource.present(call, parseStamped<'items'>(rows))),
  });
}

/**
 * `sortOrder` has no database column. A store has few such records, so they are sorted and paged in
 * memory.
 */
async function listInSortOrder(call: ListCall, resource: AnyResource): Promise<Page<unknown>> {
  const { sort, sort_by: sortBy, order, updated_after: after, ids } = call.query;
  const [field = sort ?? 'sortOrder', direction = sortBy ? 'asc' : order] =
    sortBy?.split(' ') ?? [];
  if (after || field !== 'sortOrder') return listOf(call, resource);

  const unsorted = { ...call.query, sort: undefined, sort_by: undefined };
  const { meta, next } = await listOf({ ...call, query: unsorted }, resource);
  const wanted = (await listRecords(call, resource.kind))
    .map(({ id }) => id)
    .filter((id) => ids?.includes(id) ?? true);
  if (direction === 'desc') wanted.reverse();
  const onPage = wanted.slice((meta.page - 1) * meta.limit, meta.page * meta.limit);
  const records = await readStamped(call, resource.kind, onPage);
  records.sort((left, right) => onPage.indexOf(left.id) - onPage.indexOf(right.id));
  return new Page(await resource.present(call, records), meta, next);
}

export function recordRoutes(resource: AnyResource): Route[] {
  const { path, area, reply } = resource;
  const list = route({
    method: 'GET',
    path,
    summary: `List ${path.slice(1).replace('-', ' ')}`,
    scope: `${area}:read`,
    query: pagingSchema.extend({ ...resource.filters, ids: several(idSchema) }),
    reply,
    isList: true,
    handle: (call) => (resource.hasSortOrder ? listInSortOrder : listOf)(call, resource),
  });
  const get = route({
    method: 'GET',
    path: `${path}/:id`,
    summary: `Get one ${resource.noun.toLowerCase()}`,
    scope: `${area}:read`,
    reply,
    handle: (call) => presentOne(call, resource, call.id),
  });
  return [list, get, ...writingRoutes(resource)];
}

function writingRoutes<Kind extends RecordKind>(resource: RecordResource<Kind>): Route[] {
  const { kind, path, area, reply, writing } = resource;
  if (!writing) return [];
  const noun = resource.noun.toLowerCase();
  const access = { scope: `${area}:write`, permission: RECORDS[kind].permission } as const;

  const save = async (
    call: Call<unknown, object>,
    present: Entities[Kind] | null,
  ): Promise<unknown> => {
    const given = withoutUndefined(await writing.fieldsFrom(call, present));
    const wanted = withoutUnused({ ...(present && fieldsOf(present)), ...given }, writing.unused);
    const fields = RECORDS[kind].schema.loose().parse(wanted);
    const context = checkingPermissions(call);
    if (!present)
      return presentOne(
        call,
        resource,
        await worded(createRecord(context, kind, fields), REFERENCE_WORDINGS),
      );
    const changes = changesBetween(fieldsOf(present), fields);
    await worded(changeRecord(context, { kind, id: present.id, changes }), REFERENCE_WORDINGS);
    return presentOne(call, resource, present.id);
  };

  return [
    route({
      method: 'POST',
      path,
      summary: `Add one ${noun}`,
      ...access,
      body: writing.create,
      maxBodyBytes: writing.maxBodyBytes,
      status: 201,
      reply,
      handle: (call) => save(call, null),
    }),
    route({
      method: 'PATCH',
      path: `${path}/:id`,
      summary: `Change one ${noun}`,
      ...access,
      body: writing.update,
      maxBodyBytes: writing.maxBodyBytes,
      reply,
      handle: async (call) => save(call, await requireRecord(call, resource, call.id)),
    }),
    route({
      method: 'DELETE',
      path: `${path}/:id`,
      summary: `Delete one ${noun}`,
      ...access,
      status: 204,
      async handle(call) {
        const { id } = await requireRecord(call, resource, call.id);
        const context = checkingPermissions(call);
        await writing.beforeDeleting?.(context, { id });
        await deleteRecord(context, { kind, id });
      },
    }),
  ];
}

function withoutUnused(fields: object, unused: object = {}): object {
  const isUnused = (name: string, value: unknown): boolean =>
    Object.hasOwn(unused, name) &&
    (value === null || isDeepStrictEqual(value, Reflect.get(unused, name)));
  return Object.fromEntries(
    Object.entries(fields).filter(([name, value]) => !isUnused(name, value)),
  );
}

const REFERENCE_WORDINGS: Wordings = {
  choice_deleted: ({ values: { field, id } }) =>
    invalidField([String(field)], `${id} was not found`),
  listed_twice: (refusal) =>
    refusal.values.field ? invalidField([refusal.values.field], 'Must not repeat an id') : refusal,
};

/** Some fields, such as a customer's tax exemption, need a higher role than the route does. */
function checkingPermissions(call: Call): ActionContext {
  return {
    ...call,
    apply(...intents) {
      for (const permission of intents.flatMap((intent) => permissionFor(intent) ?? []))
        requirePermission(call.caller, permission);
      return call.apply(...intents);
    },
  };
}
