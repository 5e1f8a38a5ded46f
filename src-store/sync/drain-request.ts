import type { IncomingMessage } from 'node:http';
import { Readable } from 'node:stream';
import type { FastifyInstance } from 'fastify';

export const MAX_DRAINED_BYTES = 64 * 1024 * 1024;
const MAX_DRAINING_MS = 30_000;

/**
 * Closing a connection while a request's body is still arriving resets it, and the client sees a
 * broken socket instead of the answer. So an early answer, such as a 413, is sent at once, but the
 * response ends only after the rest of the body has been read and thrown away.
 */
export function drainRefusedRequests(app: FastifyInstance): void {
  app.addHook('onSend', (request, reply, payload, done) => {
    if (typeof payload !== 'string' || !isStillArriving(request.raw)) return done(null, payload);
    reply.header('content-length', Buffer.byteLength(payload));
    return done(null, Readable.from(endingAfter(drained(request.raw), payload)));
  });
}

function isStillArriving({ headers, complete, readable }: IncomingMessage): boolean {
  const hasBody = 'transfer-encoding' in headers || Number(headers['content-length']) > 0;
  return hasBody && !complete && readable;
}

async function* endingAfter(draining: Promise<void>, answer: string): AsyncGenerator<string> {
  yield answer;
  await draining;
}

/** Reads and discards the body. A client that sends too much, or takes too long, is cut off. */
function drained(request: IncomingMessage): Promise<void> {
  const { socket } = request;
  return new Promise((resolve) => {
    const timer = setTimeout(() => socket.destroy(), MAX_DRAINING_MS).unref();
    const finish = (): void => {
      clearTimeout(timer);
      socket.off('close', finish);
      resolve();
    };
    let bytes = 0;
    request.on('data', (piece: Buffer | string) => {
      bytes += Buffer.byteLength(piece);
      if (bytes > MAX_DRAINED_BYTES) socket.destroy();
    });
    request.once('end', finish);
    socket.once('close', finish);
    request.resume();
  });
}
