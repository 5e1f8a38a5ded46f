import { randomUUID } from 'node:crypto';
import type { AddressInfo } from 'node:net';
import rateLimit, { normalizeIP } from '@fastify/rate-limit';
import { HOUR_MS } from '../src-shared/settings/durations.ts';
import { MAX_BODY_BYTES } from '../src-shared/sync/protocol.ts';
import { hashSecret } from '../src-store/database/hash-secret.ts';
import { drainRefusedRequests } from '../src-store/sync/drain-request.ts';
import { Nudges } from '../src-store/sync/nudges.ts';
import { credentialOf } from './access/authenticate.ts';
import { alsoAnswerTls } from './http/also-tls.ts';
import { openApiOf } from './public-api/openapi.ts';
import { referencePage } from './public-api/reference-page.ts';
import { API_ROUTES } from './public-api/routes.ts';
import { addApiRoutes } from './public-api/serve.ts';
import { HttpFailure, sendFailure } from './http/failure.ts';
import { addMonitoring } from './monitoring.ts';
import type { ServerContext } from './server-context.ts';
import { checkOldSales, forgetWhatHasExpired } from './stores/housekeeping.ts';
import { addSyncRoutes } from './sync/routes.ts';
import { addBackOfficeRoutes } from './tills/back-office.ts';
import { Dispatcher } from './webhooks/dispatcher.ts';

import Fastify, { type FastifyInstance, type FastifyServerOptions, LogController } from 'fastify';
import { limitWrongCredentials } from './access/wrong-credentials.ts';

const REQUEST_TIMEOUT_MS = 120_000;
const SHUTDOWN_GRACE_MS = 10_000;
const IDLE_SWEEP_MS = 20;
const HOUSEKEEPING_MS = HOUR_MS;

export interface ServerOptions {
  host: string;
  port: number;
  /**
   * Requests a minute for each key or till. 0 turns this limit off, and the limit on wrong keys
   * too.
   */
  rateLimit: number;
  tls?: { cert: Buffer; key: Buffer };
  /** For a hosting till: answers both plain HTTP and TLS with this certificate, which tills pin. */
  alsoTls?: { cert: string; key: string };
  /** The addresses of proxies whose `X-Forwarded-` headers are believed. */
  trustProxy?: string;
  metricsToken?: string;
  log?: { level: string; stream: { write(line: string): void } };
}

export interface RunningServer {
  url: string;
  port: number;
  close(): Promise<void>;
}

async function createApp(options: ServerOptions): Promise<FastifyInstance> {
  const app = Fastify({
    bodyLimit: MAX_BODY_BYTES,
    requestTimeout: REQUEST_TIMEOUT_MS,
    logger: options.log ?? { level: 'error', stream: process.stderr },
    logController: new LogController({ disableRequestLogging: true }),
    genReqId: () => randomUUID(),
    trustProxy: options.trustProxy,
    frameworkErrors: sendFailure,
    https: options.tls,
  } as FastifyServerOptions);
  drainRefusedRequests(app);
  app.setErrorHandler(sendFailure);
  app.setNotFoundHandler(() => {
    throw new HttpFailure(404, 'not_found', 'There is no such route');
  });
  await app.register(rateLimit, {
    global: options.rateLimit > 0,
    max: options.rateLimit,
    timeWindow: 60_000,
    keyGenerator: (request) => hashSecret(credentialOf(request) || normalizeIP(request.ip)),
  });
  return app;
}

function addReference(app: FastifyInstance): void {
  const documents = new Map<boolean, string>();
  let page: string | undefined;
  app.get('/openapi.json', (request, reply) => {
    const hasDeletions = (request.query as { deletions?: unknown }).deletions === 'true';
    const document =
      documents.get(hasDeletions) ?? JSON.stringify(openApiOf(API_ROUTES, { hasDeletions }));
    documents.set(hasDeletions, document);
    return reply.type('application/json').send(document);
  });
  app.get('/docs', (_request, reply) => {
    page ??= referencePage(API_ROUTES);
    return reply
      .header('content-security-policy', "default-src 'none'; style-src 'unsafe-inline'")
      .type('text/html; charset=utf-8')
      .send(page);
  });
}

/** Lets the requests under way finish. One that takes too long is cut off, and is safe to send again. */
async function closeGracefully(app: FastifyInstance): Promise<void> {
  const sweep = setInterval(() => app.server.closeIdleConnections(), IDLE_SWEEP_MS);
  const deadline = setTimeout(() => app.server.closeAllConnections(), SHUTDOWN_GRACE_MS);
  await app.close();
  clearInterval(sweep);
  clearTimeout(deadline);
}

export async function startServer(
  context: ServerContext,
  options: ServerOptions,
): Promise<RunningServer> {
  const app = await createApp(options);
  const attempts = addMonitoring(app, context, options.metricsToken);
  limitWrongCredentials(app, context.db, options.rateLimit);
  const onError = (error: unknown): void => app.log.error(error);
  const nudges = new Nudges();
  const dispatcher = new Dispatcher(context, {
    onError,
    onAttempt: ({ error }) => attempts.inc({ outcome: error ? 'failed' : 'delivered' }),
  });
  const tidy = (): Promise<void> => forgetWhatHasExpired(context).catch(onError);
  await checkOldSales(context).catch(onError);
  const housekeeping = setInterval(tidy, HOUSEKEEPING_MS).unref();
  const endSilentConnections = options.alsoTls && alsoAnswerTls(app.server, options.alsoTls);
  app.addHook('preClose', async () => {
    nudges.close();
    endSilentConnections?.();
  });
  app.addHook('onClose', async () => {
    clearInterval(housekeeping);
    await dispatcher.stop();
  });

  const onWritten = (storeId: string): void => {
    nudges.nudge(storeId);
    dispatcher.wake();
  };
  addSyncRoutes(app, context, nudges, onWritten);
  addBackOfficeRoutes(app, context, onWritten);
  addReference(app);
  await addApiRoutes(app, API_ROUTES, { context, onWritten });

  await tidy();
  await app.listen({ host: options.host, port: options.port }).catch(async (error: unknown) => {
    await app.close();
    throw error;
  });
  const { port } = app.server.address() as AddressInfo;
  const host = options.host.includes(':') ? `[${options.host}]` : options.host;
  return {
    url: `${options.tls ? 'https' : 'http'}://${host}:${port}`,
    port,
    close: () => closeGracefully(app),
  };
}
