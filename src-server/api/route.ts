import { z } from 'zod';
import type { Scope } from '../../src-shared/integrations/integrations.ts';
import type { Permission } from '../../src-shared/staff/permissions.ts';
import type { ActionContext } from '../../src-store/ledger/action.ts';
import type { Caller } from '../access/caller.ts';
import type { ServerContext } from '../server-context.ts';
import type { Page } from './paging.ts';

/** One request. For a write, `db` is a transaction that holds the store's clock. */
export interface Call<Query = unknown, Body = unknown> extends ActionContext {
  context: ServerContext;
  caller: Caller;
  /** The path's `:id` and `:partId`, or empty. */
  id: string;
  partId: string;
  query: Query;
  body: Body;
  /** Names a field of the request that was accepted and not kept, for `meta.ignored`. */
  ignore(path: string): void;
}

export interface Route<
  Query extends z.ZodObject = z.ZodObject,
  Body extends z.ZodType = z.ZodType,
  Reply extends z.ZodType = z.ZodType,
> {
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  path: string;
  summary: string;
  /** Null for a route that any key may use. */
  scope: Scope | null;
  permission?: Permission;
  query?: Query;
  body?: Body;
  /** For a body that may be larger than most. */
  maxBodyBytes?: number;
  /** The route's transaction is rolled back after it has produced its answer. */
  isDryRun?: true;
  status?: 201 | 202 | 204;
  /** The schema of `data`, or of each row of a list. */
  reply?: Reply;
  isList?: true;
  handle(
    call: Call<z.output<Query>, z.output<Body>>,
  ): Promise<z.output<Reply> | Page<z.output<Reply>>>;
}

/** Checks a handler against its schemas. Routing, access, idempotency and OpenAPI all follow from the result. */
export function route<
  Query extends z.ZodObject,
  Body extends z.ZodType,
  Reply extends z.ZodType = z.ZodVoid,
>(definition: Route<Query, Body, Reply>): Route {
  return definition as unknown as Route;
}

type Patch<Shape extends z.ZodRawShape> = {
  [Key in keyof Shape]: z.ZodOptional<z.ZodType<z.output<Shape[Key]>>>;
};

/**
 * Makes every field optional and removes its default, so that a PATCH changes only the fields it
 * sends.
 */
export function patchOf<Shape extends z.ZodRawShape>(shape: Shape): Patch<Shape> {
  const fields = Object.entries(shape).map(([key, field]) => [
    key,
    z.optional(field instanceof z.ZodDefault ? field.unwrap() : field),
  ]);
  return Object.fromEntries(fields) as Patch<Shape>;
}
