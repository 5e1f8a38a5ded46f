import { hash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { z } from 'zod';
import type { Reply } from '../../src-shared/commands/table.ts';
import { Refusal, type RefusalCode } from '../../src-shared/contracts/refusal.ts';
import { MAX_FILE_MEGABYTES, MEGABYTE } from '../../src-shared/import/import.ts';
import { drainRefusedRequests } from '../../src-store/sync/drain-request.ts';
import { readPageFile } from '../page/page-files.ts';
import type { Till } from '../till.ts';
import { callerIdOf } from './caller-id.ts';
import { servePageSockets } from './page-socket.ts';

import Fastify, { type FastifyError, type FastifyReply, type FastifyRequest } from 'fastify';

const LOOPBACK = '127.0.0.1';
/** Room for the largest file that can be imported, in base64. */
const MAX_COMMAND_BYTES = MAX_FILE_MEGABYTES * MEGABYTE * 1.5;

const commandSchema = z.object({ name: z.string(), input: z.unknown().optional() });

export interface BrowserHost {
  /** The launch token is in the URL's fragment, which a browser never sends to any server. */
  url: string;
  close(): Promise<void>;
}

/**
 * Serves the till to a browser on this computer. Requests from any other site's page are refused.
 */
export async function startBrowserHost(
  till: Till,
  options: { port: number; pageDir: string },
): Promise<BrowserHost> {
  const token = randomBytes(32).toString('base64url');
  const app = Fastify({ bodyLimit: MAX_COMMAND_BYTES, forceCloseConnections: true });
  drainRefusedRequests(app);

  app.setErrorHandler((error: FastifyError, _request, reply) =>
    refuse(
      reply,
      error.statusCode ?? 500,
      error.statusCode === 413 ? 'request_too_large' : 'bad_request',
    ),
  );
  app.addHook('onRequest', async (request, reply) =>
    isOwnPage(request.raw) ? undefined : refuse(reply, 403, 'foreign_page'),
  );
  // The token goes in a header, because a cookie would be sent to every port of the same host.
  const withToken = {
    onRequest: async (request: FastifyRequest, reply: FastifyReply) =>
      isSame(request.headers.authorization, `Bearer ${token}`)
        ? undefined
        : refuse(reply, 401, 'stale_page'),
  };

  app.post('/api/command', withToken, async (request, reply) => {
    const command = commandSchema.safeParse(request.body);
    const callerId = callerIdOf(request.raw);
    if (!command.success || callerId === null) return refuse(reply, 400, 'bad_request');
    return till.run(command.data.name, command.data.input, callerId);
  });

  // Streams a line of JSON for each change notice, for programs that use HTTP and not the socket.
  app.get('/api/changes', withToken, (_request, reply) => {
    const stream = reply.hijack().raw;
    stream.writeHead(200, { 'content-type': 'application/x-ndjson', 'cache-control': 'no-store' });
    stream.flushHeaders();
    const stopListening = till.onChange((topics) => stream.write(`${JSON.stringify(topics)}\n`));
    stream.on('close', stopListening);
  });

  app.get('/*', async (request, reply) => {
    const file = await readPageFile(options.pageDir, request.url.split('?')[0] ?? '');
    if (!file) return refuse(reply, 404, 'bad_request');
    return reply.headers(file.headers).send(file.body);
  });

  const closeSockets = servePageSockets(
    app.server,
    till,
    (request) => isOwnPage(request) && isSame(request.headers['sec-websocket-protocol'], token),
  );
  app.addHook('preClose', async () => closeSockets());

  await app.listen({ host: LOOPBACK, port: options.port });
  const { port } = app.server.address() as AddressInfo;
  return { url: `http://${LOOPBACK}:${port}/#token=${token}`, close: () => app.close() };
}

/** The Host check stops DNS rebinding; the Origin check stops other sites' scripts and forms. */
function isOwnPage({ headers, socket }: IncomingMessage): boolean {
  const ownHosts = [LOOPBACK, 'localhost'].map(
    (name) => new URL(`http://${name}:${socket.localPort}`).host,
  );
  if (!ownHosts.includes(headers.host ?? '')) return false;
  return headers.origin === undefined || headers.origin === `http://${headers.host}`;
}

function isSame(sent: string | undefined, secret: string): boolean {
  return timingSafeEqual(hash('sha256', sent ?? '', 'buffer'), hash('sha256', secret, 'buffer'));
}

function refuse(reply: FastifyReply, statusCode: number, code: RefusalCode): FastifyReply {
  const body: Reply = { ok: false, error: { code, message: new Refusal(code).message } };
  return reply.code(statusCode).send(body);
}
