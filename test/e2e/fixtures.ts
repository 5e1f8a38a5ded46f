import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { _electron as electron, test as base, expect } from '@playwright/test';
import { electronBinary } from '../support/browser.ts';
import { freePort } from '../support/ports.ts';
import { startPrinter } from '../support/printer.ts';
import {
  BIN,
  commandsOf,
  evertillJson,
  ROOT,
  startEvertill,
  startListening,
  valueOf,
} from '../support/processes.ts';

const VIEWPORT = { width: 1024, height: 768 };

async function openInElectron(flags, env) {
  const app = await electron.launch({
    executablePath: electronBinary(),
    args: [ROOT, ...flags],
    env,
  });
  const page = await app.firstWindow();
  await page.setViewportSize(VIEWPORT);
  const process = app.process();
  const exited = once(process, 'exit');
  return {
    page,
    run: async (...sent) =>
      valueOf(await page.evaluate((args) => window.evertill.run(...args), sent)),
    async kill() {
      process.kill('SIGKILL');
      await exited;
    },
  };
}

async function openInBrowser(browser, flags, env, watch) {
  const till = await startListening([BIN, 'till', '--no-open', ...flags], { env });
  const context = await browser.newContext({ viewport: VIEWPORT, hasTouch: true, locale: 'en-US' });
  const page = await context.newPage();
  watch(page);
  await page.goto(till.url);
  return {
    page,
    run: commandsOf(till.url),
    async kill() {
      await context.close();
      await till.kill();
    },
  };
}

/** Real processes for one test. The specs do not know which shell a till's page is in. */
export const test = base.extend({
  launchOptions: [
    ({ launchOptions }, provide) =>
      provide({ ...launchOptions, executablePath: process.env.EVERTILL_CHROMIUM }),
    { scope: 'worker' },
  ],

  async shop({ browser }, provide) {
    const root = mkdtempSync(join(tmpdir(), 'evertill-e2e-'));
    const serverData = ['--data', join(root, 'server')];
    const endings = [];
    // Hosting and mDNS stay on loopback.
    const env = { ...process.env, EVERTILL_LOOPBACK_MDNS_PORT: String(await freePort()) };
    const pageErrors = [];
    const watch = (page, expected) => {
      page.on('pageerror', (error) => pageErrors.push(error.message));
      page.on('console', (message) => {
        if (message.type() === 'error' && !expected?.test(message.text()))
          pageErrors.push(message.text());
      });
    };

    await provide({
      root,
      /** Opening a name again opens the same data folder, as a restart does. */
      async openTill(name, ...extraFlags) {
        const flags = ['--data', join(root, name), ...extraFlags];
        const till = await (electronBinary()
          ? openInElectron(flags, env)
          : openInBrowser(browser, flags, env, watch));
        if (electronBinary()) watch(till.page);
        endings.push(till.kill);
        return till;
      },
      /** A browser with nothing stored. Its failed requests are expected whenever the till is down. */
      async openTablet(url, viewport = VIEWPORT) {
        const context = await browser.newContext({ viewport, hasTouch: true });
        // Browsers treat loopback as secure, but not the shop's network, where this is missing.
        await context.addInitScript(() => delete Crypto.prototype.randomUUID);
        endings.unshift(() => context.close());
        const page = await context.newPage();
        watch(page, /net::ERR_/);
        await page.goto(url);
        return page;
      },
      serverCommand: (...args) => evertillJson('server', ...args, ...serverData),
      async startServer(port = 0, ...flags) {
        const server = await startEvertill(
          'server',
          '--port',
          String(port),
          ...serverData,
          ...flags,
        );
        endings.push(server.kill);
        return { ...server, port: new URL(server.url).port };
      },
      async startPrinter(port) {
        const printer = await startPrinter(port);
        endings.push(printer.stop);
        return printer;
      },
    });

    for (const end of endings) await end();
    rmSync(root, { recursive: true, force: true, maxRetries: 5 });
    // Violations of the content security policy are among these.
    expect(pageErrors).toEqual([]);
  },
});

export { expect };
