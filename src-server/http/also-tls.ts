import type { Server } from 'node:http';
import type { Socket } from 'node:net';
import { createServer, type SecureContextOptions } from 'node:tls';

/** Every TLS connection starts with this byte, and no HTTP request does. */
const TLS_HANDSHAKE = 0x16;
const GREETING_TIMEOUT_MS = 30_000;

/**
 * Makes an HTTP server answer TLS on the same port. Tills use TLS, while release 1 tills and other
 * programs that know only the plain address keep working. Returns a function that ends the
 * connections which have yet to say anything.
 */
export function alsoAnswerTls(server: Server, credentials: SecureContextOptions): () => void {
  const httpListeners = server.listeners('connection');
  const serveHttp = (socket: Socket): void => {
    for (const listener of httpListeners) listener.call(server, socket);
  };
  const tls = createServer({ ...credentials, handshakeTimeout: GREETING_TIMEOUT_MS }, serveHttp);
  tls.on('tlsClientError', (_error, socket) => socket.destroy());
  const undecided = new Set<Socket>();

  server.removeAllListeners('connection').on('connection', (socket: Socket) => {
    const hangUp = (): void => void socket.destroy();
    undecided.add(socket);
    socket.setTimeout(GREETING_TIMEOUT_MS, hangUp).on('error', hangUp).once('end', hangUp);
    socket.once('close', () => undecided.delete(socket));
    socket.once('data', (first: Buffer) => {
      undecided.delete(socket);
      socket.setTimeout(0, hangUp).off('end', hangUp).pause().unshift(first);
      if (first[0] === TLS_HANDSHAKE) {
        tls.emit('connection', socket);
      } else {
        serveHttp(socket);
        socket.resume();
      }
    });
  });
  return () => undecided.forEach((socket) => socket.destroy());
}
