import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const LEAST_NODE_MAJOR = 24;

export function isNodeRecentEnough() {
  return Number.parseInt(process.versions.node, 10) >= LEAST_NODE_MAJOR;
}

/** The Node 24 that the optional `node` package installed, or null. */
export function bundledNode() {
  try {
    const packageDir = dirname(createRequire(import.meta.url).resolve('node/package.json'));
    const node = join(packageDir, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
    return existsSync(node) ? node : null;
  } catch {
    return null;
  }
}
