import type { FastifyInstance, FastifyRequest } from 'fastify';
import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import { hashSecret } from '../src-store/database/hash-secret.ts';
import { credentialOf } from './access/authenticate.ts';
import type { ServerContext } from './server-context.ts';
import { HttpFailure } from './http/failure.ts';

const SECONDS_BUCKETS = [0.005, 0.025, 0.1, 0.5, 2.5, 10, 30];
const QUIET_ROUTES = new Set(['/health', '/metrics', '/sync/wait']);
const LOOPBACK = /^(::1$|(::ffff:)?127\.)/;

function mayReadMetrics(request: FastifyRequest, token: string | undefined): boolean {
  if (token) return hashSecret(credentialOf(request)) === hashSecret(token);
  const isProxied = ['forwarded', 'x-forwarded-for', 'x-real-ip'].some(
    (name) => name in request.headers,
  );
  return !isProxied && LOOPBACK.test(request.socket.remoteAddress ?? '');
}

/** Logs and times each request, and serves `/health` and `/metrics`. Returns the count of webhook attempts. */
export function addMonitoring(
  app: FastifyInstance,
  { db }: ServerContext,
  metricsToken: string | undefined,
): Counter<'outcome'> {
  const registry = new Registry();
  const registers = [registry];
  const durations = new Histogram({
    name: 'evertill_request_seconds',
    help: 'How long requests took',
    labelNames: ['method', 'route', 'status'],
    buckets: SECONDS_BUCKETS,
    registers,
  });
  const pending = new Gauge({
    name: 'evertill_webhook_deliveries_pending',
    help: 'Deliveries that wait, in all processes',
    registers,
  });
  const memory = new Gauge({
    name: 'process_resident_memory_bytes',
    help: 'Resident memory',
    registers,
  });

  app.addHook('onRequest', async (request, reply) => void reply.header('x-request-id', request.id));
  app.addHook('onResponse', async (request, reply) => {
    // The label is the route's pattern, because the URL itself can hold a phone number.
    const labels = {
      method: request.method,
      route: request.routeOptions.url ?? 'unknown',
      status: reply.statusCode,
    };
    durations.observe(labels, reply.elapsedTime / 1000);
    request.log[QUIET_ROUTES.has(labels.route) ? 'debug' : 'info'](
      { ...labels, ms: Math.round(reply.elapsedTime) },
      'request',
    );
  });

  const unlimited = { config: { rateLimit: false as const } };
  app.get('/health', unlimited, async () => {
    await db
      .selectFrom('migrations')
      .select('name')
      .limit(1)
      .execute()
      .catch(() => {
        throw new HttpFailure(503, 'database_unavailable', 'The database does not answer');
      });
    return { success: true, data: { status: 'ok' } };
  });
  app.get('/metrics', unlimited, async (request, reply) => {
    if (!mayReadMetrics(request, metricsToken))
      throw new HttpFailure(401, 'unauthorized', 'Metrics need the server’s metrics token');
    const { count } = await db
      .selectFrom('deliveries')
      .select((row) => row.fn.countAll<number>().as('count'))
      .where('nextAttemptAt', 'is not', null)
      .executeTakeFirstOrThrow();
    pending.set(count);
    memory.set(process.memoryUsage.rss());
    return reply.type(registry.contentType).send(await registry.metrics());
  });
  return new Counter({
    name: 'evertill_webhook_attempts_total',
    help: 'Attempts to deliver',
    labelNames: ['outcome'],
    registers,
  });
}
