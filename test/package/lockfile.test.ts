import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/processes.ts';

const readJson = (file) => JSON.parse(readFileSync(join(ROOT, file), 'utf8'));

// npm runs node-gyp for a package that has a binding.gyp and no install script of its own.
const withGypFile = Object.entries(readJson('package-lock.json').packages).filter(
  ([dir, entry]) => !entry.hasInstallScript && existsSync(join(ROOT, dir, 'binding.gyp')),
);

test('an install from the lockfile compiles nothing', () => {
  const compiled = withGypFile.filter(([, entry]) => entry.gypfile !== false);
  expect(compiled, 'run "node scripts/mark-prebuilt.js"').toEqual([]);
});

test('nor does one from a user’s lockfile, because the package carries such libraries', () => {
  const fetched = withGypFile.filter(([, entry]) => !entry.dev && !entry.inBundle);
  expect(fetched, 'add them to bundleDependencies').toEqual([]);
});
