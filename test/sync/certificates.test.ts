import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { BIN, commandsOf, initServer, runProcess, startListening } from '../support/processes.ts';
import { tempDir } from '../support/shop.ts';

async function start(args, variables = {}) {
  const env = { ...process.env, EVERTILL_LOG_LEVEL: 'error', ...variables };
  const started = await startListening([BIN, ...args], { env });
  onTestFinished(started.stop);
  return started.url;
}

/** A server whose certificate is its own authority, and the command that joins it. */
async function privateServer(name = 'IP:127.0.0.1') {
  const [cert, key] = ['cert.pem', 'key.pem'].map((file) => join(tempDir(), file));
  const request = `req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=${name}`;
  runProcess('openssl', [...request.split(' '), '-out', cert, '-keyout', key]);
  const data = ['--data', tempDir()];
  const { pairingCode: code } = initServer(...data);
  const flags = ['--port', '0', '--tls-cert', cert, '--tls-key', key];
  const address = await start(['server', ...data, ...flags]);
  return { cert, joinFrom: (run) => run('setup.join', { address, code }) };
}

async function startTill(variables) {
  const dataDir = tempDir();
  const url = await start(['till', '--no-open', '--data', dataDir], variables);
  return { run: commandsOf(url), authorities: join(dataDir, 'trusted-authorities.pem') };
}

describe.skipIf(runProcess('openssl', ['version']).status === null)(
  'a private certificate authority',
  () => {
    test('is refused with the reason, and is trusted once it is in the data folder', async () => {
      const [server, { run, authorities }] = [await privateServer(), await startTill()];
      await expect(server.joinFrom(run)).rejects.toThrow('does not trust the server’s certificate');
      copyFileSync(server.cert, authorities);
      await server.joinFrom(run);
      expect(await run('sync.now')).toMatchObject({ state: 'online' });
    });

    test.runIf(process.platform === 'linux')('is trusted if the system trusts it', async () => {
      const server = await privateServer();
      const { run } = await startTill({ SSL_CERT_FILE: server.cert });
      await server.joinFrom(run);
      expect(await run('sync.now')).toMatchObject({ state: 'online' });
    });

    test('cannot vouch for another address', async () => {
      const [server, { run, authorities }] = [
        await privateServer('DNS:till.test'),
        await startTill(),
      ];
      copyFileSync(server.cert, authorities);
      await expect(server.joinFrom(run)).rejects.toThrow('for another address');
    });
  },
);
