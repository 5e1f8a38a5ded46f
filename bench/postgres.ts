import { type ChildProcessWithoutNullStreams, execFile, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { freePort } from '../test/support/ports.ts';
import { makePostgresFolder } from './postgres-folder.ts';

const INITDB_FLAGS = [
  '--username=postgres',
  '--auth=password',
  '--encoding=UTF8',
  '--locale=C',
  '--no-sync',
];

function untilReady(server: ChildProcessWithoutNullStreams): Promise<void> {
  return new Promise((resolve, reject) => {
    let log = '';
    function read(chunk: Buffer): void {
      log += chunk.toString();
      if (!log.includes('ready to accept connections')) return;
      // The rest of the log is still drained, because a full pipe would stall the server.
      server.stderr.off('data', read).resume();
      resolve();
    }
    server.stderr.on('data', read);
    server.on('error', reject);
    server.on('close', () => reject(new Error(`PostgreSQL did not start:\n${log}`)));
  });
}

/** A real PostgreSQL on loopback, whose files go when it stops. */
export async function startPostgres({
  isDurable,
}: {
  isDurable: boolean;
}): Promise<{ url: string; stop(): Promise<void> }> {
  const password = randomUUID();
  const { dir, binDir, passwordFile, account } = await makePostgresFolder(password);
  const env = { ...process.env, PGDATA: join(dir, 'data'), LC_ALL: 'C' };
  const options = { ...account, cwd: dir, env };
  const run = (program: string, args: string[]): Promise<unknown> =>
    promisify(execFile)(join(binDir, program), args, options);

  let server: ChildProcessWithoutNullStreams | undefined;
  function cleanUp(): void {
    server?.kill('SIGQUIT');
    rmSync(dir, { recursive: true, force: true, maxRetries: 5 });
  }
  // A run that fails or is interrupted never calls `stop`.
  process.once('exit', cleanUp);

  await run('initdb', [...INITDB_FLAGS, `--pwfile=${passwordFile}`]);
  const port = await freePort();
  const settings = [
    `--port=${port}`,
    '--listen_addresses=127.0.0.1',
    '--unix_socket_directories=',
    `--fsync=${isDurable}`,
  ];
  server = spawn(join(binDir, 'postgres'), settings, options);
  await untilReady(server);

  return {
    url: `postgres://postgres:${password}@127.0.0.1:${port}`,
    async stop() {
      await run('pg_ctl', ['stop', '--mode=fast']);
      process.off('exit', cleanUp);
      cleanUp();
    },
  };
}
