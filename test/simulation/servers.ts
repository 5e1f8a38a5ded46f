// The real server's routes with no socket: one server in the cloud, or one in each till that hosts.
import { join } from 'node:path';
import Fastify from 'fastify';
import { StoreServer } from '../../src-main/hosting/store-server.ts';
import { sendFailure } from '../../src-server/http/failure.ts';
import { openServerContext } from '../../src-server/open-database.ts';
import { API_ROUTES } from '../../src-server/public-api/routes.ts';
import { addApiRoutes } from '../../src-server/public-api/serve.ts';
import { addSyncRoutes } from '../../src-server/sync/routes.ts';
import { addBackOfficeRoutes } from '../../src-server/tills/back-office.ts';
import { Nudges } from '../../src-store/sync/nudges.ts';
import { newMemory } from './memory.ts';

export const CLOUD_PORT = 8470;

/** The routes are set up once. Before each request this is filled in for the server that gets it. */
const current = {};
const app = Fastify();
app.setErrorHandler((error, request, reply) => {
  current.lastError = error;
  return sendFailure(error, request, reply);
});
addSyncRoutes(app, current, new Nudges(), () => undefined);
addBackOfficeRoutes(app, current, () => undefined);
await addApiRoutes(app, API_ROUTES, { context: current, onWritten: () => undefined });

function serving(world, device, context, key) {
  return {
    device,
    context,
    key,
    db: context.db,
    /** By operation id, the stamp that this server has answered with. */
    firstAnswers: new Map(),
    async answer(request) {
      // No two servers answer within the same microsecond.
      world.nowMs += 1;
      Object.assign(current, { hostNotice: undefined }, context);
      const response = await app.inject(request);
      if (response.statusCode >= 500) world.errors.push(current.lastError);
      return response;
    },
  };
}

export function cloudIn(world) {
  const cloud = {
    name: 'cloud',
    dataDir: join(world.dir, 'cloud'),
    port: CLOUD_PORT,
    clockAheadMs: 0,
    backups: [],
    memory: newMemory(),
    async open() {
      const context = await openServerContext({ dataDir: cloud.dataDir });
      const nowMs = () => world.nowMs + cloud.clockAheadMs;
      cloud.server = serving(world, cloud, { ...context, nowMs, newId: world.newId });
    },
    close: () => cloud.server.db.destroy(),
  };
  return cloud;
}

/** A till's `makeServer`. */
export function hostingIn(world, till) {
  class SimulatedServer extends StoreServer {
    async listen({ keys }) {
      till.server = serving(world, till, this.context, keys.publicKey);
      return till.port;
    }

    close() {
      till.server = null;
      return super.close();
    }
  }
  const nowMs = () => world.nowMs + till.clockAheadMs;
  return () => new SimulatedServer({ nowMs, newId: world.newId });
}
