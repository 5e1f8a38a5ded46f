import { once } from 'node:events';
import { createServer } from 'node:https';
import type { AddressInfo, Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import { WebSocket, WebSocketServer } from 'ws';
import { MAX_BODY_BYTES } from '../../src-shared/sync/protocol.ts';
import type { KeyPair } from '../network/key-pair.ts';
import { peerKeyOf, PinnedAgent } from '../network/pinned-tls.ts';
import { isPrivateHost } from '../network/server-address.ts';

// WebSockets over TLS, on which each end proves that it holds its key.

/** Room for the largest operation, with its quotes escaped. */
const MAX_MESSAGE_BYTES = 2 * MAX_BODY_BYTES;
const MAX_CONNECTIONS = 200;
const OPENING_TIMEOUT_MS = 4000;

export interface Listener {
  port: number;
  close(): void;
}

/** Any key may connect. What it is then told depends on whether the roster has it. */
export async function listenForTills(
  where: { host: string; port: number },
  keys: KeyPair,
  onConnection: (socket: WebSocket, peerKey: string) => void,
): Promise<Listener> {
  const server = createServer({
    cert: keys.certificate,
    key: keys.privateKey,
    requestCert: true,
    rejectUnauthorized: false,
    minVersion: 'TLSv1.3',
    handshakeTimeout: OPENING_TIMEOUT_MS,
  });
  server.maxConnections = MAX_CONNECTIONS;
  server.setTimeout(OPENING_TIMEOUT_MS);
  const open = new Set<Socket>();
  server.on('connection', (socket: Socket) => {
    open.add(socket.once('close', () => open.delete(socket)));
    if (!isPrivateHost(socket.remoteAddress ?? '')) socket.destroy();
  });
  server.on('request', (request) => request.socket.destroy());

  const upgrader = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  server.on('upgrade', (request, socket, head) => {
    const peerKey = peerKeyOf(socket as TLSSocket);
    if (peerKey)
      upgrader.handleUpgrade(request, socket, head, (made) => onConnection(made, peerKey));
    else socket.destroy();
  });

  await once(server.listen(where), 'listening');
  return {
    port: (server.address() as AddressInfo).port,
    close() {
      server.close();
      for (const socket of open) socket.destroy();
    },
  };
}

/** Resolves once the attempt is over. `onOpen` is called only if the holder of `peerKey` answered. */
export function dialTill(
  { host, port }: { host: string; port: number },
  keys: KeyPair,
  peerKey: string,
  onOpen: (socket: WebSocket) => void,
): Promise<void> {
  return new Promise((resolve) => {
    const socket = new WebSocket(`wss://${host}:${port}`, {
      agent: new PinnedAgent(peerKey, keys),
      handshakeTimeout: OPENING_TIMEOUT_MS,
      maxPayload: MAX_MESSAGE_BYTES,
      perMessageDeflate: false,
    });
    socket.on('error', () => resolve());
    socket.once('open', () => {
      onOpen(socket);
      resolve();
    });
  });
}
