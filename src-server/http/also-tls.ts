import type { Server } from 'node:http';
import type { Socket } from 'node:net';
import { createServer, type SecureContextOptions } from 'node:tls';

/** Every TLS connection starts with this byte, and no HTTP request does. */
const TLS_HANDSHAKE = 0x16;
const GREETING_TIMEOUT_MS = 30_000;

/**
 * Makes an HTTP server answer TLS on the same port. Tills use TLS, while release 1 tills and other
 * programs that know only the plain address keep working. Returns a function that ends the
 * connections which have not got as far as a request.
 */
export function alsoAnswerTls(server: Server, credentials: SecureContextOptions): () => void {
  const httpListeners = server.listeners('connection');
  /** By the other end's address and port, which a TLS socket shares with the one beneath it. */
  const opening = new Map<string, Socket>();
  const serveHttp = (socket: Socket): void => {
    opening.delete(peerOf(socket));
    for (const listener of httpListeners) listener.call(server, socket);
  };
  const tls = createServer({ ...credentials, handshakeTimeout: GREETING_TIMEOUT_MS }, serveHttp);
  tls.on('tlsClientError', (_error, socket) => socket.destroy());

  server.removeAllListeners('connection').on('connection', (socket: Socket) => {
    const hangUp = (): void => void socket.destroy();
    const peer = peerOf(socket);
    opening.set(peer, socket);
    socket.setTimeout(GREETING_TIMEOUT_MS, hangUp).on('error', hangUp).once('end', hangUp);
    socket.once('close', () => opening.delete(peer));
    socket.once('data', (first: Buffer) => {
      socket.setTimeout(0, hangUp).off('end', hangUp).pause().unshift(first);
      if (first[0] === TLS_HANDSHAKE) {
        // A till that only wants to see the key hangs up in the middle of the handshake.
        socket.allowHalfOpen = false;
        tls.emit('connection', socket);
      } else {
        serveHttp(socket);
        socket.resume();
      }
    });
  });
  return () => opening.forEach((socket) => socket.destroy());
}

function peerOf({ remoteAddress, remotePort }: Socket): string {
  return `${remoteAddress} ${remotePort}`;
}
