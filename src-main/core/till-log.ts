import { appendFileSync, readFileSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf, systemCodeOf } from '../../src-shared/contracts/refusal.ts';
import { MINUTE_MS } from '../../src-shared/settings/durations.ts';

/** The log is kept in two files, the current one and the one before. Each has this limit. */
export const MAX_LOG_FILE_BYTES = 512 * 1024;
const MAX_FRAMES = 8;
const REPEAT_PAUSE_MS = MINUTE_MS;
/** Matches a code, a version or a place in the source. Other text could be a name or a secret. */
const HARMLESS = /^[\w.:+-]{0,40}$/;

export type LogDetails = Record<string, string | number | boolean | null | string[]>;
export type LogEntry = LogDetails & { at: string; event: string };

function withoutFreeText(_key: string, value: unknown): unknown {
  return typeof value === 'string' && !HARMLESS.test(value) ? '…' : value;
}

/**
 * Returns an error's kind and its place in the code. The message may be private, so it is left out.
 */
export function faultDetailsOf(error: unknown): LogDetails {
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  const frames =
    stack.replace(messageOf(error), '').match(/(?<=^ +at .*[\\/])[\w.-]+\.[jt]s:\d+/gm) ?? [];
  return {
    kind: error instanceof Error ? error.constructor.name : typeof error,
    code: systemCodeOf(error),
    frames: frames.slice(0, MAX_FRAMES),
  };
}

/** Records what happens on this till, as lines of JSON, for whoever gives the shop support. */
export class TillLog {
  readonly #file: string;
  readonly #earlierFile: string;
  readonly #nowMs: () => number;
  #last = { line: '', atMs: 0 };

  constructor(dataDir: string, nowMs: () => number) {
    this.#file = join(dataDir, 'till.log');
    this.#earlierFile = join(dataDir, 'till.earlier.log');
    this.#nowMs = nowMs;
  }

  write(event: string, details: LogDetails = {}): void {
    const atMs = this.#nowMs();
    const line = JSON.stringify([event, details]);
    // Something that fails on every retry must not push everything else out of the log.
    if (line === this.#last.line && Math.abs(atMs - this.#last.atMs) < REPEAT_PAUSE_MS) return;
    this.#last = { line, atMs };

    const entry = { at: new Date(atMs).toISOString(), event, ...details };
    const text = `${JSON.stringify(entry, withoutFreeText)}\n`;
    try {
      const size = statSync(this.#file, { throwIfNoEntry: false })?.size ?? 0;
      if (size + Buffer.byteLength(text) > MAX_LOG_FILE_BYTES)
        renameSync(this.#file, this.#earlierFile);
      appendFileSync(this.#file, text, { mode: 0o600 });
    } catch {
      // A sale must never fail because of the log. Other writes will report a full or read-only
      // disk.
    }
  }

  /** Oldest first. */
  entries(): LogEntry[] {
    return [this.#earlierFile, this.#file].flatMap(entriesIn);
  }
}

function entriesIn(file: string): LogEntry[] {
  try {
    return readFileSync(file, 'utf8').split('\n').flatMap(entryOn);
  } catch {
    return [];
  }
}

/** A line that a power cut left unfinished is passed over. */
function entryOn(line: string): LogEntry[] {
  try {
    return [JSON.parse(line) as LogEntry];
  } catch {
    return [];
  }
}
