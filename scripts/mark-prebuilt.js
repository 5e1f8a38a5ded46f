// A package that ships its binaries says `"gypfile": false`, so that npm does not compile it. npm
// leaves that field out whenever it writes the lockfile, and an install from the lockfile then runs
// node-gyp, which needs Python. npm does read the field there, so this puts it back.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const LOCKFILE = 'package-lock.json';

function isPrebuilt(packageDir) {
  if (!existsSync(join(packageDir, 'binding.gyp'))) return false;
  return JSON.parse(readFileSync(join(packageDir, 'package.json'), 'utf8')).gypfile === false;
}

const lockfile = JSON.parse(readFileSync(LOCKFILE, 'utf8'));
const unmarked = Object.entries(lockfile.packages).filter(
  ([packageDir, entry]) => entry.gypfile !== false && isPrebuilt(packageDir),
);
for (const [, entry] of unmarked) entry.gypfile = false;
if (unmarked.length > 0) writeFileSync(LOCKFILE, `${JSON.stringify(lockfile, null, 2)}\n`);
