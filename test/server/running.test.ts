import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { get } from 'node:https';
import { connect } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { apiOf } from '../support/api.ts';
import {
  BIN,
  evertill,
  evertillJson,
  initServer,
  runProcess,
  startListening,
} from '../support/processes.ts';
import { tempDir } from '../support/shop.ts';

async function serveWith(variables = {}) {
  const dataDir = tempDir();
  const { apiKey } = initServer('--data', dataDir);
  const env = { ...process.env, EVERTILL_DATA: dataDir, EVERTILL_PORT: '0', ...variables };
  const server = await startListening([BIN, 'server'], { env, stdio: ['ignore', 'pipe', 'pipe'] });
  onTestFinished(server.kill);
  return { ...server, apiKey, dataDir };
}

test('a key is made, listed and revoked while the server runs', async () => {
  const server = await serveWith();
  const flags = ['--data', server.dataDir];
  const key = evertillJson(
    'server',
    'key',
    'create',
    '--name',
    'Web shop',
    '--scopes',
    'read:orders',
    ...flags,
  );
  const api = apiOf({ ...server, ...key });
  expect([(await api('GET /orders')).status, (await api('GET /items')).status]).toEqual([200, 403]);
  expect(evertill('server', 'key', 'list', ...flags).stdout).toContain(
    `${key.id}  Web shop, manager, orders:read`,
  );
  evertill('server', 'key', 'revoke', key.id, ...flags);
  expect((await api('GET /orders')).status).toBe(401);
});

test('logs are JSON with the request’s id and no secret, and metrics need their token', async () => {
  const server = await serveWith({ EVERTILL_METRICS_TOKEN: 'scraper' });
  let log = '';
  server.stderr.on('data', (chunk) => (log += chunk));
  const { headers } = await apiOf(server)('GET /customers/phone?phone=%2B4520123456');
  await expect.poll(() => log).toContain('/customers/phone');
  expect(
    log
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))
      .at(-1),
  ).toMatchObject({ reqId: headers['x-request-id'], status: 200 });
  expect(log).not.toMatch(/evt_|20123456|scraper/);

  expect((await fetch(`${server.url}/metrics`)).status).toBe(401);
  const metrics = await fetch(`${server.url}/metrics`, {
    headers: { authorization: 'Bearer scraper' },
  });
  expect(await metrics.text()).toContain(
    'evertill_request_seconds_count{method="GET",route="/customers/phone",status="200"} 1',
  );
});

test.skipIf(process.platform === 'win32')(
  'a request that is under way when the server is stopped is answered',
  async () => {
    const server = await serveWith();
    const body = JSON.stringify({ name: 'Tea', priceMinor: 300 });
    const socket = connect(Number(new URL(server.url).port), '127.0.0.1');
    const head = [
      'POST /items HTTP/1.1',
      'host: localhost',
      `x-api-key: ${server.apiKey}`,
      'content-type: application/json',
      `content-length: ${body.length}`,
      'expect: 100-continue',
    ];
    socket.write(`${head.join('\r\n')}\r\n\r\n`);
    await once(socket, 'data');

    const stopping = server.stop();
    await expect
      .poll(() =>
        fetch(`${server.url}/health`).then(
          ({ ok }) => ok,
          () => false,
        ),
      )
      .toBe(false);
    socket.write(body);
    expect(String(await once(socket, 'data'))).toMatch(/^HTTP\/1.1 201/);
    await stopping;
  },
);

test('the server speaks HTTPS with a certificate and its key', async ({ skip }) => {
  const [cert, key] = ['cert.pem', 'key.pem'].map((name) => join(tempDir(), name));
  const request =
    'req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1'.split(
      ' ',
    );
  if (runProcess('openssl', [...request, '-out', cert, '-keyout', key]).status === null)
    skip('openssl is not installed');
  expect(evertill('server', '--tls-cert', cert, '--data', tempDir()).stderr).toContain(
    'go together',
  );

  const { url } = await serveWith({ EVERTILL_TLS_CERT: cert, EVERTILL_TLS_KEY: key });
  const [response] = await once(
    get(`${url}/health`, { ca: readFileSync(cert), agent: false }),
    'response',
  );
  expect(response.resume().statusCode).toBe(200);
});
