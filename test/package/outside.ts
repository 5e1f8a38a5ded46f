// Working outside the checkout, with none of its tools.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { afterAll } from 'vitest';
import { startProcess, stdoutOf } from '../support/processes.ts';

/** The shell that started npm: its `node` is the system's, and not the checkout's Node 24. */
export const USER_ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_)|NODE(_PATH|_ENV)?$|EVERTILL_SAMPLES$|VITEST)/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((dir) => !dir.includes('node_modules'))
    .join(delimiter),
};

export async function outputOf(program, args, options) {
  const { finished } = startProcess(program, args, { env: USER_ENV, ...options });
  return stdoutOf(await finished).trim();
}

/** A folder that lasts as long as the suite that asks for it. */
export function suiteDir(parent = tmpdir()) {
  const dir = realpathSync(mkdtempSync(join(parent, 'evertill-package-')));
  afterAll(() => rmSync(dir, { recursive: true, force: true }));
  return dir;
}
