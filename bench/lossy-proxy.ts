import { once } from 'node:events';
import { createServer, request as forward } from 'node:http';
import type { AddressInfo } from 'node:net';

export interface LossyProxy {
  url: string;
  /** Replies that were dropped after the server had done the work, by path. */
  dropped: Map<string, number>;
  close(): void;
}

/** Passes every request to a server on loopback, and drops every `nth` reply to a push or pull. */
export async function startLossyProxy(serverPort: number, nth: number): Promise<LossyProxy> {
  const dropped = new Map<string, number>();
  let exchangeCount = 0;

  const proxy = createServer((request, response) => {
    const { method, url: path = '', headers } = request;
    const isExchange = path === '/sync/push' || path === '/sync/pull';
    if (isExchange) exchangeCount += 1;
    const isLost = isExchange && exchangeCount % nth === 0;

    const upstream = forward(
      { host: '127.0.0.1', port: serverPort, method, path, headers },
      (reply) => {
        if (isLost) {
          dropped.set(path, (dropped.get(path) ?? 0) + 1);
          reply.resume();
          response.destroy();
        } else {
          reply.pipe(response.writeHead(reply.statusCode ?? 502, reply.headers));
        }
      },
    );
    upstream.on('error', () => response.destroy());
    request.pipe(upstream);
  });

  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  const { port } = proxy.address() as AddressInfo;
  return {
    url: `http://127.0.0.1:${port}`,
    dropped,
    close: () => proxy.close().closeAllConnections(),
  };
}
