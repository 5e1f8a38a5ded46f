// Loaded into a process with `--import`. It shifts that process's `Date.now` by the milliseconds in
// a file, so that a test can set one program's clock and leave the machine's alone.
import { readFileSync } from 'node:fs';

const trueNow = Date.now;
Date.now = () => trueNow() + Number(readFileSync(process.env.CLOCK_SHIFT_FILE, 'utf8'));
