import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { parseInput } from '../../src-shared/contracts/parse-input.ts';
import { idSchema } from '../../src-shared/contracts/values.ts';
import type { Database } from '../../src-store/database/tables.ts';
import { type Caller, callerOf, requirePermission, requireScope } from '../access/caller.ts';
import { failureFor, notFound } from '../http/failure.ts';
import { onlyOnce } from '../http/idempotency.ts';
import type { ServerContext } from '../server-context.ts';
import { applyAsServer } from '../stores/apply-as-server.ts';
import { writeStore } from '../stores/write-store.ts';
import { MAX_API_BODY_BYTES, parseJsonBody } from './json-body.ts';
import { Page } from './paging.ts';
import type { Route } from './route.ts';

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
          send(route, await answer(route, request, service), request, reply),
      });
    }
  });
}

async function answer(
  route: Route,
  request: FastifyRequest,
  { context, onWritten }: Service,
): Promise<unknown> {
  const caller = await callerOf(context.db, request);
  if (route.scope) requireScope(caller, route.scope);
  if (route.permission) requirePermission(caller, route.permission);

  const handle = handlerFor(route, request, caller, context);
  if (route.method === 'GET') return handle(context.db);
  const { storeId, keyId } = caller;
  const data = await writeStore({ db: context.db, storeId }, (scope) =>
    onlyOnce(context, { ...scope, keyId }, request, () => handle(scope.db)),
  );
  onWritten(storeId);
  return data;
}

/** Input is checked here, before any lock is taken. */
function handlerFor(
  route: Route,
  request: FastifyRequest,
  caller: Caller,
  context: ServerContext,
): (db: Database) => Promise<unknown> {
  const params = request.params as { id?: string; partId?: string };
  if (!Object.values(params).every((id) => idSchema.safeParse(id).success))
    throw notFound('Resource');
  const input = {
    id: params.id ?? '',
    partId: params.partId ?? '',
    query: route.query ? parseInput(route.query, request.query) : {},
    body: route.body && parseInput(route.body, request.body ?? {}),
  };
  return async (db) => {
    const scope = { db, storeId: caller.storeId };
    try {
      return await route.handle({
        ...scope,
        ...input,
        context,
        caller,
        apply: (...intents) => applyAsServer(context, scope, intents, caller),
      });
    } catch (error) {
      throw failureFor(error);
    }
  };
}

function send(
  route: Route,
  data: unknown,
  request: FastifyRequest,
  reply: FastifyReply,
): FastifyReply {
  reply.code(route.status ?? 200);
  if (route.status === 204) return reply.send();
  if (!(data instanceof Page)) return reply.send({ success: true, data });

  const { rows, meta, next } = data;
  reply.headers({ 'x-page': meta.page, 'x-per-page': meta.limit, 'x-total': meta.total });
  if (next) reply.header('link', `<${urlWith(request, next)}>; rel="next"`);
  return reply.send({ success: true, data: rows, meta: { ...meta, requestId: request.id } });
}

function urlWith(request: FastifyRequest, changes: Record<string, string>): string {
  const origin = `${request.protocol}://${request.host}`;
  const url = new URL(request.url, URL.canParse(origin) ? origin : 'http://localhost');
  for (const [name, value] of Object.entries(changes)) url.searchParams.set(name, value);
  return url.href;
}
