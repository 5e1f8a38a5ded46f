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
import { requirePermission } from '../access/caller.ts';
import { type Condition, listPage, oneEach, pagingSchema, several } from '../api/paging.ts';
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
  const createdAt = z.uuidv7().safeParse(id).success
    ? new Date(Number.parseInt(id.slice(0, 8) + id.slice(9, 13), 16)).toISOString()
    : null;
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
  /** Left out for a record that only tills can change. */
  writing?: {
    create: z.ZodType<Input>;
    update: z.ZodType<Input>;
    maxBodyBytes?: number;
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

async function presentOne<Kind extends RecordKind>(
  scope: StoreScope,
  resource: RecordResource<Kind>,
  id: string,
): Promise<unknown> {
  return (await resource.present(scope, [await requireRecord(scope, resource, id)]))[0];
}

export function recordRoutes<
  Kind extends RecordKind,
  Input extends object,
  Filters extends z.ZodRawShape,
>(definition: RecordResource<Kind, Input, Filters>): Route[] {
  const resource = definition as unknown as RecordResource<'items'>;
  const { kind, path, area, reply } = resource;
  const list = route({
    method: 'GET',
    path,
    summary: `List ${path.slice(1).replace('-', ' ')}`,
    scope: `${area}:read`,
    query: pagingSchema.extend({ ...resource.filters, ids: several(idSchema) }),
    reply,
    isList: true,
    handle: (call) =>
      listPage(call, {
        table: kind,
        sorts: { createdAt: 'id', ...resource.sorts },
        goneColumn: 'deleted',
        where: (row) => [
          call.query.ids && row('id', 'in', call.query.ids),
          ...(resource.where?.(row, call.query) ?? []),
        ],
        present: async (rows) => oneEach(await resource.present(call, parseStamped<'items'>(rows))),
      }),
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
    const fields = RECORDS[kind].schema
      .loose()
      .parse({ ...(present && fieldsOf(present)), ...given });
    const context = checkingPermissions(call);
    if (!present)
      return presentOne(
        call,
        resource,
        await worded(createRecord(context, kind, fields), REFERENCE_WORDINGS),
      );
    const changes = changesBetween(present, { ...present, ...fields });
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
