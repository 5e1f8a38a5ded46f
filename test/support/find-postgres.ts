// Finds the PostgreSQL programs that are installed on this computer.
import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { IS_ROOT, nobody } from './ordinary-user.ts';
import { ROOT, runProcess } from './processes.ts';

const SUFFIX = process.platform === 'win32' ? '.exe' : '';
const PROGRAMS = ['initdb', 'postgres', 'pg_ctl'];

/** Folders that hold one install for each version, and the names of those installs. */
const VERSIONED: ReadonlyArray<[parent: string, name: RegExp]> = [
  ['/usr/lib/postgresql', /^\d+$/],
  ['/opt/homebrew/opt', /^postgresql(@\d+)?$/],
  ['/usr/local/opt', /^postgresql(@\d+)?$/],
  ['/home/linuxbrew/.linuxbrew/opt', /^postgresql(@\d+)?$/],
  [join(process.env.ProgramFiles ?? '/', 'PostgreSQL'), /^\d+$/],
];

export const HOW_TO_GET_POSTGRES = `Install PostgreSQL in one of these ways. The tests start their own cluster, so it need not be running.
  sudo apt-get install postgresql
  brew install postgresql@18
  micromamba create -p ./.postgres -c conda-forge postgresql
If it is installed elsewhere, set EVERTILL_POSTGRES to the folder that holds initdb.
Root runs it as the user "nobody", who must be able to enter that folder.`;

function newestFirst([parent, name]: [string, RegExp]): string[] {
  if (!existsSync(parent)) return [];
  return readdirSync(parent)
    .filter((entry) => name.test(entry))
    .toSorted((left, right) => right.localeCompare(left, 'en', { numeric: true }))
    .map((entry) => join(parent, entry, 'bin'));
}

/** PostgreSQL refuses to run as root, so root runs it as "nobody". */
export const POSTGRES_ACCOUNT = IS_ROOT ? nobody() : undefined;

/** Returns the real place of a folder's programs, or null if they are missing or do not run. */
function usable(dir: string): string | null {
  if (!PROGRAMS.every((program) => existsSync(join(dir, program + SUFFIX)))) return null;
  const server = realpathSync(resolve(dir, `postgres${SUFFIX}`));
  const { status } = runProcess(server, ['--version'], { ...POSTGRES_ACCOUNT, cwd: '/' });
  return status === 0 ? dirname(server) : null;
}

/**
 * Returns the folder of PostgreSQL's programs, or null if there is none. EVERTILL_POSTGRES names
 * the folder instead, and its value "none" leaves PostgreSQL out.
 */
export function findPostgres(): string | null {
  const chosen = process.env.EVERTILL_POSTGRES;
  if (chosen === 'none') return null;
  if (chosen && !usable(chosen))
    throw new Error(`EVERTILL_POSTGRES names no PostgreSQL that runs. ${HOW_TO_GET_POSTGRES}`);

  const usual = [
    join(ROOT, '.postgres', 'bin'),
    ...(process.env.PATH ?? '').split(delimiter).filter(Boolean),
    ...VERSIONED.flatMap(newestFirst),
  ];
  return (chosen ? [chosen] : usual).values().map(usable).find(Boolean) ?? null;
}
