import type { AddressInfo } from 'node:net';
import { z } from 'zod';
import type { Reply, Topic } from '../../src-shared/commands/table.ts';
import { inputRefusal } from '../../src-shared/contracts/input-refusal.ts';
import { parseInput } from '../../src-shared/contracts/parse-input.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { nameSchema } from '../../src-shared/contracts/values.ts';
import { kitchenTapSchema } from '../../src-shared/kitchen/board.ts';
import { HEARTBEAT_MS, type ScreenView } from '../../src-shared/kitchen/screens.ts';
import { currentLanguage } from '../../src-shared/messages/translate.ts';
import { refusalOf } from '../../src-store/database/storage-refusal.ts';
import { drainRefusedRequests } from '../../src-store/sync/drain-request.ts';
import { Nudges } from '../../src-store/sync/nudges.ts';
import { TillDatabase } from '../core/till-database.ts';
import { isPrivateHost } from '../network/server-address.ts';
import { readPageFile } from '../page/page-files.ts';
import { readBoard, readGuestBoard } from './board.ts';
import { type PairedScreen, pairScreen, screenWithToken } from './paired-screens.ts';
import { addPhoneRoutes, type RunCommand } from './phone-routes.ts';
import { tapTicket } from './taps.ts';
import rateLimit from '@fastify/rate-limit';

import Fastify, { type FastifyError, type FastifyRequest } from 'fastify';

const MAX_BODY_BYTES = 256 * 1024;
const PAIRING_ATTEMPTS_PER_MINUTE = 20;
const WATCHED: ReadonlySet<Topic> = new Set([
  'orders',
  'stations',
  'settings',
  'screens',
  'session',
]);

const pairingSchema = z.object({ code: nameSchema });

export interface ScreenServing {
  pageDir: string;
  runCommand: RunCommand;
}

export interface ScreenServer {
  port: number;
  close(): Promise<void>;
}

/**
 * Serves kitchen screens, guests' screens and waiters' phones on the shop's network. A screen's
 * token reaches these routes and no others, and only a phone's reaches any of the till's commands.
 */
export async function startScreenServer(
  database: TillDatabase,
  options: ScreenServing & { port: number },
): Promise<ScreenServer> {
  const { network, report } = database.environment;
  const app = Fastify({
    bodyLimit: MAX_BODY_BYTES,
    forceCloseConnections: true,
    requestTimeout: 30_000,
  });
  drainRefusedRequests(app);
  await app.register(rateLimit, { global: false });
  const screenOf = (request: FastifyRequest): Promise<PairedScreen> =>
    screenWithToken(database, request.headers.authorization?.replace('Bearer ', '') ?? '');

  app.addHook('onRequest', async (request) => {
    if (!isPrivateHost(request.ip)) throw new Refusal('foreign_page');
  });
  app.setErrorHandler((error: FastifyError, _request, reply) => {
    const refusal = refusalFor(error);
    if (refusal.code === 'unexpected') report(error);
    // A refusal goes in the body with status 200, as it does for the till's own page. A request
    // that is too large gets a 413, which also tells the client to stop sending.
    return reply
      .code(error.statusCode === 413 ? 413 : 200)
      .send({ ok: false, error: { code: refusal.code, message: refusal.message } } satisfies Reply);
  });

  const pairingLimit = { rateLimit: { max: PAIRING_ATTEMPTS_PER_MINUTE, timeWindow: 60_000 } };
  app.post('/api/pair', { config: pairingLimit }, async (request) => {
    const { code } = parseInput(pairingSchema, request.body);
    return { ok: true, value: await database.write((write) => pairScreen(write, code)) };
  });

  app.post('/api/view', async (request) => ({
    ok: true,
    value: await viewFor(database, await screenOf(request)),
  }));

  app.post('/api/tap', async (request) => {
    const { id, kind, staffId, name, stationId } = await screenOf(request);
    if (kind !== 'kitchen') throw new Refusal('unknown_command');
    const tap = parseInput(kitchenTapSchema, request.body);
    return {
      ok: true,
      value: await database.write((write) =>
        tapTicket(write, { id: staffId, name }, { stationId, screenId: id }, tap),
      ),
    };
  });

  // This request is held until something changes or a heartbeat is due. The screen then fetches its
  // view.
  const changes = new Nudges();
  const stopListening = database.onChange(
    (topics) => topics.some((topic) => WATCHED.has(topic)) && changes.nudge(database.storeId),
  );
  app.post('/api/wait', async (request) => {
    const changed = changes.next(database.storeId, HEARTBEAT_MS);
    await screenOf(request);
    await changed;
    return { ok: true, value: null };
  });

  addPhoneRoutes(app, database, { screenOf, runCommand: options.runCommand });

  app.get('/*', async (request, reply) => {
    const file = await readPageFile(options.pageDir, request.url.split('?')[0] ?? '', 'screen');
    return file ? reply.headers(file.headers).send(file.body) : reply.code(404).send();
  });

  app.addHook('onClose', async () => {
    stopListening();
    changes.close();
  });
  await app
    .listen({ host: network.listenHost, port: options.port })
    .catch(async (error: unknown) => {
      await app.close();
      throw error;
    });
  return { port: (app.server.address() as AddressInfo).port, close: () => app.close() };
}

function refusalFor(error: FastifyError): Refusal {
  if (error.statusCode === 429) return new Refusal('server_busy');
  if (error.statusCode === 413) return new Refusal('request_too_large');
  if (error instanceof z.ZodError) return inputRefusal(error);
  return (
    refusalOf(error) ?? new Refusal((error.statusCode ?? 500) < 500 ? 'bad_request' : 'unexpected')
  );
}

async function viewFor(
  database: TillDatabase,
  { id, name, kind, stationId }: PairedScreen,
): Promise<ScreenView> {
  const language = currentLanguage();
  if (kind === 'phone') return { name, language, kind };
  if (kind === 'guests') return { name, language, kind, board: await readGuestBoard(database) };
  return { name, language, kind, board: await readBoard(database, { stationId, screenId: id }) };
}
