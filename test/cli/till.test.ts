import { once } from 'node:events';
import { request } from 'node:http';
import { describe, expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { ordersOf, payCash, sell, setUpStore, signIn, stockCafe } from '../support/cafe.ts';
import { commandsOf, evertill, startEvertill } from '../support/processes.ts';
import { tempDir } from '../support/shop.ts';

async function startTill(dataDir, ...flags) {
  const till = await startEvertill('till', '--no-open', '--data', dataDir, ...flags);
  onTestFinished(till.kill);
  return { ...till, run: commandsOf(till.url) };
}

test('sell, kill the process at once, restart, sell: two sales, two numbers', async () => {
  const dataDir = tempDir();
  const first = await startTill(dataDir);
  await setUpStore(first.run);
  const menu = await stockCafe(first.run);
  const sale = await sell(first.run, menu.water);
  await first.kill();

  const second = await startTill(dataDir);
  await signIn(second.run);
  expect(await second.run('cart.lastCheckout')).toEqual(sale);
  const view = await second.run('cart.add', { itemId: menu.beer, note: 'Cold' });
  await second.kill();

  const third = await startTill(dataDir);
  await signIn(third.run);
  expect(await third.run('cart.view')).toEqual(view);
  await payCash(third.run);
  expect((await ordersOf(third.run)).map(({ number }) => number.slice(-4))).toEqual([
    '0002',
    '0001',
  ]);
});

test('a second start on one data folder shows the first and runs nothing itself', async () => {
  const dataDir = tempDir();
  const first = await startTill(dataDir);
  const second = evertill('till', '--no-open', '--data', dataDir);
  expect(second).toEqual({
    status: 0,
    stdout: `Evertill is already running at ${first.url}\n`,
    stderr: '',
  });
});

test('a port that is in use gets one clear line', async () => {
  const { port } = new URL((await startTill(tempDir())).url);
  expect(evertill('till', '--no-open', '--data', tempDir(), '--port', port)).toMatchObject({
    status: 1,
    stderr: `error: port ${port} is in use; choose another with --port\n`,
  });
});

describe('the browser host', () => {
  async function hostWithRequests() {
    const { hostname, port, hash } = new URL((await startTill(tempDir(), '--demo')).url);
    const [, token] = hash.split('=');
    const own = {
      authorization: `Bearer ${token}`,
      'content-type': 'application/json',
    };
    const send = (path, headers = {}, body) =>
      new Promise((resolve, reject) => {
        const options = {
          hostname,
          port,
          path,
          method: body ? 'POST' : 'GET',
          headers: { ...own, ...headers },
        };
        request(options, (response) => resolve(response.destroy()))
          .on('error', reject)
          .end(body);
      });
    return { port, token, send };
  }

  test('lets in only its own page', async () => {
    const { port, send } = await hostWithRequests();
    const statusWith = async (headers) =>
      (await send('/api/command', headers, '{"name":"app.status"}')).statusCode;

    expect(await statusWith({ origin: `http://127.0.0.1:${port}` })).toBe(200);
    expect(await statusWith({ authorization: '' })).toBe(401);
    expect(await statusWith({ authorization: 'Bearer guess' })).toBe(401);
    expect(await statusWith({ origin: 'http://shop.example' })).toBe(403);
    expect(await statusWith({ origin: 'http://127.0.0.1:1' })).toBe(403);
    expect(await statusWith({ origin: 'null' })).toBe(403);
    expect(await statusWith({ host: `rebound.example:${port}` })).toBe(403);
    expect((await send('/api/changes', { authorization: '' })).statusCode).toBe(401);
    expect((await send('/api/command', {}, '{"name":')).statusCode).toBe(400);
  });

  test('opens a socket to its own page alone, and drops one that talks nonsense', async () => {
    const { port, token, send } = await hostWithRequests();
    const open = async (protocols, headers = {}) => {
      const socket = new WebSocket(`ws://127.0.0.1:${port}/api/socket`, protocols, { headers });
      await once(socket, 'open');
      return socket;
    };
    await expect(open([])).rejects.toThrow('401');
    await expect(open(['guess'])).rejects.toThrow('401');
    await expect(open([token], { origin: 'http://shop.example' })).rejects.toThrow('401');
    await expect(open([token], { host: `rebound.example:${port}` })).rejects.toThrow('401');

    const socket = await open([token], { origin: `http://127.0.0.1:${port}` });
    socket.send('{"id":7,"name":"app.status"}');
    const [answer] = await once(socket, 'message');
    expect(JSON.parse(answer)).toMatchObject({ id: 7, reply: { ok: true } });
    socket.send('{"id":');
    await once(socket, 'close');
    expect((await send('/')).statusCode).toBe(200);
  });

  test('serves the page under a strict policy, and no other file', async () => {
    const { send } = await hostWithRequests();
    const policy = (await send('/')).headers['content-security-policy'];
    expect(policy).toContain("default-src 'none'");
    expect(policy).not.toContain('unsafe');
    for (const path of [
      '/../main/cli.js',
      '/assets/../../main/cli.js',
      '/assets/..%2f..%2fmain%2fcli.js',
    ]) {
      expect((await send(path)).statusCode, path).toBe(404);
    }
  });
});
