import { once } from 'node:events';
import { Agent, type RequestOptions } from 'node:https';
import type { Duplex } from 'node:stream';
import { connect, type ConnectionOptions, type TLSSocket } from 'node:tls';
import { keyTextOf } from '../../src-store/sync/signatures.ts';
import { CERTIFICATE_NAME, type KeyPair } from './key-pair.ts';

const HANDSHAKE_TIMEOUT_MS = 3000;
export const OTHER_KEY = 'EVERTILL_OTHER_KEY';

/** The public key that the other end has proved to hold, if it is a till's. */
export function peerKeyOf(socket: TLSSocket): string | null {
  const certificate = socket.getPeerX509Certificate();
  return certificate?.subject === `CN=${CERTIFICATE_NAME}`
    ? keyTextOf(certificate.publicKey)
    : null;
}

/** No authority signs a till's certificate, so the caller must check the key itself. */
async function shakeHands(options: ConnectionOptions): Promise<TLSSocket> {
  const socket = connect({ ...options, rejectUnauthorized: false, minVersion: 'TLSv1.3' });
  try {
    await once(socket, 'secureConnect', { signal: AbortSignal.timeout(HANDSHAKE_TIMEOUT_MS) });
    return socket.setNoDelay();
  } catch (error) {
    socket.destroy();
    throw error;
  }
}

export async function keyAt(address: string): Promise<string | null> {
  const { hostname, port } = new URL(address);
  try {
    const socket = await shakeHands({
      host: hostname.replace(/^\[|\]$/g, ''),
      port: Number(port || 80),
    });
    const key = peerKeyOf(socket);
    socket.destroy();
    return key;
  } catch {
    return null;
  }
}

/** Hands a connection to a request only once it is known to lead to one key, so nothing is sent before. */
export class PinnedAgent extends Agent {
  readonly #key: string;
  readonly #own: Pick<ConnectionOptions, 'cert' | 'key'>;

  constructor(key: string, own?: KeyPair) {
    super({ keepAlive: true, timeout: 5000 });
    this.#key = key;
    this.#own = { cert: own?.certificate, key: own?.privateKey };
  }

  override createConnection(
    { host, port }: RequestOptions,
    done?: (error: Error | null, socket: Duplex) => void,
  ): undefined {
    const fail = (error: Error): void => done?.(error, undefined as never);
    const check = (socket: TLSSocket): void => {
      if (peerKeyOf(socket) === this.#key) return done?.(null, socket);
      socket.destroy();
      return fail(Object.assign(new Error('Another key answered'), { code: OTHER_KEY }));
    };
    shakeHands({ host: host ?? undefined, port: Number(port), ...this.#own }).then(check, fail);
  }
}
