import type { AddressInfo } from 'node:net';
import rateLimit from '@fastify/rate-limit';
import Fastify from 'fastify';
import { MAX_BODY_BYTES } from '../src-shared/sync/protocol.ts';
import { Nudges } from '../src-store/sync/nudges.ts';
import { credentialOf } from './access/authenticate.ts';
import { hashSecret } from './access/secrets.ts';
import { addCatalogRoutes } from './catalog/routes.ts';
import { HttpFailure, sendFailure } from './http/failure.ts';
import { addOrderRoutes } from './orders/routes.ts';
import type { ServerContext } from './server-context.ts';
import { addSyncRoutes } from './sync/routes.ts';
import { addTillRoutes } from './tills/routes.ts';

const REQUEST_TIMEOUT_MS = 120_000;

export interface ServerOptions {
  host: string;
  port: number;
  /** Requests a minute for each key or till; 0 for no limit. */
  rateLimit: number;
}

export interface RunningServer {
  url: string;
  port: number;
  close(): Promise<void>;
}

export async function startServer(
  context: ServerContext,
  options: ServerOptions,
): Promise<RunningServer> {
  const app = Fastify({
    bodyLimit: MAX_BODY_BYTES,
    requestTimeout: REQUEST_TIMEOUT_MS,
    // A push that is cut off rolls back or is answered again, so nothing has to be waited for.
    forceCloseConnections: true,
    logger: { level: 'error', stream: process.stderr },
    frameworkErrors: sendFailure,
  });
  app.setErrorHandler(sendFailure);
  app.setNotFoundHandler(() => {
    throw new HttpFailure(404, 'not_found', 'There is no such route');
  });
  await app.register(rateLimit, {
    global: options.rateLimit > 0,
    max: options.rateLimit,
    timeWindow: 60_000,
    keyGenerator: (request) => hashSecret(credentialOf(request) || request.ip),
  });

  app.get('/health', { config: { rateLimit: false } }, async () => {
    await context.db.selectFrom('migrations').select('name').limit(1).execute();
    return { success: true, data: { status: 'ok' } };
  });
  const nudges = new Nudges();
  app.addHook('preClose', async () => nudges.close());
  addSyncRoutes(app, context, nudges);
  addOrderRoutes(app, context, nudges);
  addCatalogRoutes(app, context);
  addTillRoutes(app, context);

  await app.listen({ host: options.host, port: options.port });
  const { port } = app.server.address() as AddressInfo;
  const host = options.host.includes(':') ? `[${options.host}]` : options.host;
  return { url: `http://${host}:${port}`, port, close: () => app.close() };
}
