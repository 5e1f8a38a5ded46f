import type { IncomingMessage, Server } from 'node:http';
import { type RawData, type WebSocket, WebSocketServer } from 'ws';
import { z } from 'zod';
import {
  MAX_SOCKET_CHARACTERS,
  SOCKET_PATH,
  type SocketMessage,
} from '../../src-shared/commands/socket.ts';
import type { Till } from '../till.ts';
import { callerIdOf } from './caller-id.ts';

const MAX_BYTES_PER_CHARACTER = 3;

const requestSchema = z.object({ id: z.int(), name: z.string(), input: z.unknown().optional() });

/**
 * Carries a page's commands, replies and change notices. Returns a function that closes the
 * sockets.
 */
export function servePageSockets(
  server: Server,
  till: Till,
  isAllowed: (request: IncomingMessage) => boolean,
): () => void {
  const sockets = new WebSocketServer({
    noServer: true,
    path: SOCKET_PATH,
    maxPayload: MAX_SOCKET_CHARACTERS * MAX_BYTES_PER_CHARACTER,
    verifyClient: ({ req }: { req: IncomingMessage }) => isAllowed(req) && callerIdOf(req) !== null,
  });
  server.on('upgrade', (request, stream, head) =>
    sockets.handleUpgrade(request, stream, head, (socket) =>
      serve(socket, till, callerIdOf(request) ?? ''),
    ),
  );
  return () => {
    sockets.close();
    for (const socket of sockets.clients) socket.terminate();
  };
}

function serve(socket: WebSocket, till: Till, callerId: string): void {
  const send = (message: SocketMessage): void => socket.send(JSON.stringify(message));
  const answer = async (data: RawData): Promise<void> => {
    const { id, name, input } = requestSchema.parse(JSON.parse(String(data)));
    send({ id, reply: await till.run(name, input, callerId) });
  };
  const stopListening = till.onChange((topics) => send({ topics }));
  socket.on('message', (data) => void answer(data).catch(() => socket.terminate()));
  socket.on('error', () => socket.terminate());
  socket.on('close', stopListening);
}
