// Serves the screens from their sources, with hot reload. A browser's commands go on to the core.
import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import {
  createLogger,
  createServer,
  type InlineConfig,
  type Logger,
  mergeConfig,
  type Plugin,
  type ProxyOptions,
} from 'vite';

const LOOPBACK = '127.0.0.1';

export interface PageServer {
  origin: string;
  /** Points the pages at a core that has just started, and reloads those that are open. */
  useTill(tillUrl: string): void;
}

/** The core makes a new launch token at each start, so each page is given it as it loads. */
function launchToken(currentHash: () => string): Plugin {
  return {
    name: 'launch-token',
    transformIndexHtml() {
      const children = `history.replaceState(null, '', ${JSON.stringify(currentHash())});`;
      return currentHash() ? [{ tag: 'script', children, injectTo: 'head-prepend' }] : [];
    },
  };
}

/** An open page keeps calling while the core restarts, and each call would print a stack. */
function quietLogger(): Logger {
  const logger = createLogger('info', { allowClearScreen: false });
  const { error } = logger;
  logger.error = (message, options) => {
    if (!/proxy error[^]*ECONNREFUSED/.test(message)) error(message, options);
  };
  return logger;
}

export async function servePages(renderer: InlineConfig, devDir: string): Promise<PageServer> {
  let hash = '';
  // The proxy keeps the options that it hands to `configure`, so they can follow the core's port.
  let proxied: ProxyOptions = {};
  const toCore: ProxyOptions = {
    target: `http://${LOOPBACK}:0`,
    ws: true,
    changeOrigin: true,
    configure: (_proxy, options) => (proxied = options),
  };
  const server = await createServer(
    mergeConfig(renderer, {
      customLogger: quietLogger(),
      // The build's inputs are relative to the checkout, and this scan starts in src-renderer.
      optimizeDeps: { entries: '*.html' },
      // Plugins take whatever is in a folder named node_modules for a library, and leave it alone.
      cacheDir: join(devDir, 'node_modules'),
      plugins: [launchToken(() => hash)],
      server: {
        host: LOOPBACK,
        // The page holds the launch token, so no other site may read it.
        cors: false,
        fs: { allow: [process.cwd(), realpathSync('node_modules')] },
        proxy: { '/api/': toCore },
      },
    } satisfies InlineConfig),
  );
  await server.listen();

  return {
    origin: new URL(server.resolvedUrls?.local[0] ?? '').origin,
    useTill(tillUrl) {
      const till = new URL(tillUrl);
      hash = till.hash;
      // The core answers only its own origin. It still checks the token on every request.
      Object.assign(proxied, { target: till.origin, headers: { origin: till.origin } });
      server.ws.send({ type: 'full-reload' });
    },
  };
}
