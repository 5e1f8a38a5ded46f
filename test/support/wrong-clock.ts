import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from './processes.ts';

/** A clock for till processes: give them `env`, and set it at any time. */
export function processClock(dir) {
  const file = join(dir, 'clock-shift');
  const preload = pathToFileURL(join(ROOT, 'test', 'support', 'shifted-clock.js'));
  function setOffBy(ms) {
    writeFileSync(`${file}.next`, String(ms));
    renameSync(`${file}.next`, file);
  }
  setOffBy(0);
  return {
    env: { CLOCK_SHIFT_FILE: file, NODE_OPTIONS: `--import=${preload}` },
    setOffBy,
    setTo: (at) => setOffBy(Date.parse(at) - Date.now()),
  };
}
