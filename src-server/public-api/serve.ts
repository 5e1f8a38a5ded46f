import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { parseInput } from '../../src-shared/contracts/parse-input.ts';
import { idSchema } from '../../src-shared/contracts/values.ts';
import type { Database, StoreScope } from '../../src-store/database/tables.ts';
import { StoreClock } from '../../src-store/sync/store-clock.ts';
import { type Caller, callerOf, requirePermission, requireScope } from '../access/caller.ts';
import { failureFor, notFound } from '../http/failure.ts';
import { type Answer, onlyOnce } from '../http/idempotency.ts';
import { serverActionOf } from '../ledger/server-action.ts';
import type { ServerContext } from '../server-context.ts';
import { writeStore } from '../http/write-store.ts';
import { ignoredFields } from './ignored-fields.ts';
import { MAX_API_BODY_BYTES, parseJsonBody } from './json-body.ts';
import { Page } from '../api/paging.ts';
import type { Route } from '../api/route.ts';

interface Service {
  context: ServerContext;
  onWritten(storeId: string): void;
}

export async function addApiRoutes(
  server: FastifyInstance,
  routes: readonly Route[],
  service: Service,
): Promise<void> {
  await server.register(async (app) => {
    app.removeAllContentTypeParsers();
    app.addContentTypeParser(
      'application/json',
      { parseAs: 'string' },
      async (_request: FastifyRequest, text: string) => parseJsonBody(text),
    );
    for (const route of routes) {
      app.route({
        method: route.method,
        url: route.path,
        bodyLimit: route.maxBodyBytes ?? MAX_API_BODY_BYTES,
        handler: async (request, reply) =>
          send(route, await answerFor(route, request, service), request, reply),
      });
    }
  });
}

/** Thrown to roll back a transaction that has done its work. */
class Undone extends Error {
  readonly answer: Answer;

  constructor(answer: Answer) {
    super('A dry run is rolled back');
    this.answer = answer;
  }
}

async function answerFor(
  route: Route,
  request: FastifyRequest,
  { context, onWritten }: Service,
): Promise<Answer> {
  const caller = await callerOf(context.db, request);
  if (route.scope) requireScope(caller, route.scope);
  if (route.permission) requirePermission(caller, route.permission);
  const handle = handlerFor(route, request, caller, context);
  if (route.method === 'GET') return handle(context.db);

  const { storeId, keyId } = caller;
  const store = { db: context.db, storeId };
  if (route.isDryRun) return dryRun(store, handle);
  const answer = await writeStore(store, (scope) =>
    onlyOnce(context, { ...scope, keyId }, request, () => handle(scope.db)),
  );
  onWritten(storeId);
  return answer;
}

async function dryRun(
  store: StoreScope,
  handle: (db: Database) => Promise<Answer>,
): Promise<Answer> {
  try {
    return await writeStore(store, async (scope) => {
      await StoreClock.lock(scope, 0);
      throw new Undone(await handle(scope.db));
    });
  } catch (error) {
    if (error instanceof Undone) return error.answer;
    throw error;
  }
}

/** Input is checked here, before any lock is taken. */
function handlerFor(
  route: Route,
  request: FastifyRequest,
  caller: Caller,
  context: ServerContext,
): (db: Database) => Promise<Answer> {
  const params = request.params as { id?: string; partId?: string };
  if (!Object.values(params).every((id) => idSchema.safeParse(id).success))
    throw notFound('Resource');
  const query = route.query ? parseInput(route.query, request.query) : {};
  const body = route.body && parseInput(route.body, request.body ?? {});

  return async (db) => {
    const ignored = [
      ...ignoredFields(request.query, query),
      ...ignoredFields(request.body, body ?? {}),
    ];
    try {
      const data = await route.handle({
        ...serverActionOf(context, { db, storeId: caller.storeId }, caller),
        context,
        caller,
        id: params.id ?? '',
        partId: params.partId ?? '',
        query,
        body,
        ignore: (path) => ignored.push(path),
      });
      return { data, ignored };
    } catch (error) {
      throw failureFor(error);
    }
  };
}

function send(
  route: Route,
  { data, ignored }: Answer,
  request: FastifyRequest,
  reply: FastifyReply,
): FastifyReply {
  reply.code(route.status ?? 200);
  if (route.status === 204) return reply.send();
  const remarks = ignored.length > 0 ? { ignored } : undefined;
  if (!(data instanceof Page)) return reply.send({ success: true, data, meta: remarks });

  const { rows, meta, next } = data;
  reply.headers({ 'x-page': meta.page, 'x-per-page': meta.limit, 'x-total': meta.total });
  if (next) reply.header('link', `<${urlWith(request, next)}>; rel="next"`);
  return reply.send({
    success: true,
    data: rows,
    meta: { ...meta, requestId: request.id, ...remarks },
  });
}

function urlWith(request: FastifyRequest, changes: Record<string, string>): string {
  const origin = `${request.protocol}://${request.host}`;
  const url = new URL(request.url, URL.canParse(origin) ? origin : 'http://localhost');
  for (const [name, value] of Object.entries(changes)) url.searchParams.set(name, value);
  return url.href;
}
