import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import { Readable } from 'node:stream';
import { describe, expect, onTestFinished, test } from 'vitest';
import { startBrowserHost } from '../../src-main/browser/browser-host.ts';
import { startScreenServer } from '../../src-main/kitchen/screen-server.ts';
import { httpPost } from '../../src-main/network/http-post.ts';
import { MAX_DRAINED_BYTES } from '../../src-store/sync/drain-request.ts';
import { BIN, initServer, startListening } from '../support/processes.ts';
import { openServer, openTill, tempDir } from '../support/shop.ts';

const MEBIBYTE = Buffer.alloc(1024 * 1024, ' ');
const piecesOf = (count) => Array(count).fill(MEBIBYTE);

/** In a process of its own, since only then does it hang up while the client is still writing. */
async function serverAt(path) {
  const dataDir = tempDir();
  const { apiKey } = initServer('--data', dataDir);
  const { url, kill } = await startListening([BIN, 'server', '--data', dataDir, '--port', '0']);
  onTestFinished(kill);
  return { url: url + path, token: apiKey, mebibytes: 9, code: 'too_large' };
}

const TARGETS = {
  'a push': () => serverAt('/sync/push'),
  'the API': () => serverAt('/items'),
  async 'a command'() {
    const host = await startBrowserHost((await openTill()).till, { port: 0, pageDir: tempDir() });
    onTestFinished(host.close);
    const [origin, token] = host.url.split('/#token=');
    return { url: `${origin}/api/command`, token, mebibytes: 40, code: 'request_too_large' };
  },
  async 'a kitchen screen'() {
    const { database } = (await openTill()).till.register;
    const { port, close } = await startScreenServer(database, { port: 0, pageDir: tempDir() });
    onTestFinished(close);
    const url = `http://127.0.0.1:${port}/api/tap`;
    return { url, token: '', mebibytes: 9, code: 'request_too_large' };
  },
};

const CLIENTS = {
  'a till': (url, headers, pieces) =>
    httpPost(url, { method: 'POST', headers, body: Buffer.concat(pieces) }),
  async 'http, chunked'(url, headers, pieces) {
    const sending = request(url, { method: 'POST', headers, agent: false });
    Readable.from(pieces).pipe(sending);
    const [response] = await once(sending, 'response');
    return { status: response.statusCode, text: async () => (await response.toArray()).join('') };
  },
  fetch: (url, headers, pieces) =>
    fetch(url, { method: 'POST', headers, body: Buffer.concat(pieces) }),
  'fetch, chunked': (url, headers, pieces) =>
    fetch(url, { method: 'POST', headers, body: ReadableStream.from(pieces), duplex: 'half' }),
};

describe.each(Object.keys(TARGETS))('too large a body for %s', (name) => {
  test('is answered with 413, whichever way it is sent', async () => {
    const { url, token, mebibytes, code } = await TARGETS[name]();
    const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
    for (const [client, send] of Object.entries(CLIENTS)) {
      // Whether a socket breaks is a race, so one try proves little.
      for (let attempt = 0; attempt < 5; attempt += 1) {
        const answer = await send(url, headers, piecesOf(mebibytes));
        const { error } = JSON.parse(await answer.text());
        expect([client, answer.status, error.code]).toEqual([client, 413, code]);
      }
    }
  });
});

/** Sends a push before it reads anything, as Python's client does, until the server hangs up. */
async function sendBlindly(port, mebibytes) {
  const socket = connect(port, '127.0.0.1').on('error', () => undefined);
  onTestFinished(() => socket.destroy());
  const write = (bytes) =>
    new Promise((resolve) => socket.write(bytes, (error) => resolve(!error)));
  await write(
    `POST /sync/push HTTP/1.1\r\nhost: shop\r\ncontent-type: application/json\r\ncontent-length: ${mebibytes * MEBIBYTE.length}\r\n\r\n`,
  );
  let sentCount = 0;
  while (sentCount < mebibytes && (await write(MEBIBYTE))) sentCount += 1;
  return { socket, sentCount };
}

test('a client may send all of its body before it reads the 413', async () => {
  const { socket, sentCount } = await sendBlindly((await openServer()).port, 30);
  expect(sentCount).toBe(30);
  expect((await socket.toArray()).join('')).toMatch(/^HTTP\/1.1 413 .*"too_large"/s);
});

test('a body with no end in sight is cut off', async () => {
  const { sentCount } = await sendBlindly((await openServer()).port, 10_000);
  // The system's own buffers take a few more.
  expect(sentCount * MEBIBYTE.length).toBeLessThan(MAX_DRAINED_BYTES * 2);
});
