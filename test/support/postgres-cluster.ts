import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findPostgres, HOW_TO_GET_POSTGRES, POSTGRES_ACCOUNT } from './find-postgres.ts';
import { giveTo, tempDirFor } from './ordinary-user.ts';
import { freePort } from './ports.ts';
import { type Running, startProcess, stdoutOf } from './processes.ts';

const INITDB_FLAGS = [
  '--username=postgres',
  '--auth=password',
  '--encoding=UTF8',
  '--locale=C',
  '--no-sync',
];

/** Another user may be unable to enter root's temporary folder, so one is chosen that they can. */
function makeFolder(password: string): { dir: string; passwordFile: string } {
  const parent = POSTGRES_ACCOUNT ? tempDirFor(POSTGRES_ACCOUNT) : tmpdir();
  const dir = mkdtempSync(join(parent, 'evertill-postgres-'));
  const passwordFile = join(dir, 'password');
  writeFileSync(passwordFile, `${password}\n`);
  if (POSTGRES_ACCOUNT) giveTo(POSTGRES_ACCOUNT, dir);
  return { dir, passwordFile };
}

/** A real PostgreSQL on loopback, whose files go when it stops. */
export async function startPostgres({
  isDurable,
}: {
  isDurable: boolean;
}): Promise<{ url: string; stop(): Promise<void> }> {
  const binDir = findPostgres();
  if (!binDir) throw new Error(`This run needs PostgreSQL. ${HOW_TO_GET_POSTGRES}`);

  const password = randomUUID();
  const { dir, passwordFile } = makeFolder(password);
  const env = { ...process.env, PGDATA: join(dir, 'data'), LC_ALL: 'C' };
  const start = (program: string, args: string[]): Running =>
    startProcess(join(binDir, program), args, { ...POSTGRES_ACCOUNT, cwd: dir, env });

  let server: Running | undefined;
  function cleanUp(): void {
    server?.child.kill('SIGQUIT');
    rmSync(dir, { recursive: true, force: true, maxRetries: 5 });
  }
  // A run that fails or is interrupted never calls `stop`.
  process.once('exit', cleanUp);

  stdoutOf(await start('initdb', [...INITDB_FLAGS, `--pwfile=${passwordFile}`]).finished);
  const port = await freePort();
  server = start('postgres', [
    `--port=${port}`,
    '--listen_addresses=127.0.0.1',
    '--unix_socket_directories=',
    `--fsync=${isDurable}`,
  ]);
  await server.waitFor(/ready to accept connections/, 'stderr');

  return {
    url: `postgres://postgres:${password}@127.0.0.1:${port}`,
    async stop() {
      stdoutOf(await start('pg_ctl', ['stop', '--mode=fast']).finished);
      process.off('exit', cleanUp);
      cleanUp();
    },
  };
}
