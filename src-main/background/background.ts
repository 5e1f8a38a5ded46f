import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { Refusal, systemCodeOf } from '../../src-shared/contracts/refusal.ts';
import { Turns } from '../../src-shared/contracts/turns.ts';
import { currentLanguage } from '../../src-shared/messages/translate.ts';
import type { JobArea, JobReply, JobRequest } from './jobs.ts';

const WORKER_FILE = join(
  import.meta.dirname,
  import.meta.filename.endsWith('.ts') ? '../worker.ts' : 'worker.js',
);
/** After this long without work a thread is ended, and its memory goes back to the system. */
const IDLE_MS = 20_000;
const MAX_HEAP_MEGABYTES = 2048;
/** Reading a workbook makes many short-lived objects, so the young heap needs room. */
const YOUNG_HEAP_MEGABYTES = 48;

type Job<Jobs, Name extends keyof Jobs> = Extract<Jobs[Name], (input: never) => unknown>;

/** Runs one area's jobs in turn, on a thread of their own. `Jobs` is the type of that area's `jobs.ts`. */
export class Background<Jobs> {
  readonly #area: JobArea;
  #worker: Worker | null = null;
  #idleTimer: NodeJS.Timeout | undefined;
  readonly #turns = new Turns();

  constructor(area: JobArea) {
    this.#area = area;
  }

  run<Name extends keyof Jobs & string>(
    name: Name,
    input: Parameters<Job<Jobs, Name>>[0],
  ): Promise<Awaited<ReturnType<Job<Jobs, Name>>>> {
    const result = this.#turns.take(() =>
      this.#send({ area: this.#area, name, input, language: currentLanguage() }),
    );

    return result as Promise<Awaited<ReturnType<Job<Jobs, Name>>>>;
  }

  /**
   * Waits for the queued jobs and ends the thread, so that no job has a database open afterwards.
   */
  async close(): Promise<void> {
    await this.#turns.over;
    clearTimeout(this.#idleTimer);
    await this.#endWorker();
  }

  async #endWorker(): Promise<void> {
    const worker = this.#worker;
    this.#worker = null;
    await worker?.terminate();
  }

  async #send(request: JobRequest): Promise<unknown> {
    clearTimeout(this.#idleTimer);
    this.#worker ??= new Worker(WORKER_FILE, {
      execArgv: [],
      resourceLimits: {
        maxOldGenerationSizeMb: MAX_HEAP_MEGABYTES,
        maxYoungGenerationSizeMb: YOUNG_HEAP_MEGABYTES,
      },
    });
    // oxlint-disable-next-line unicorn/require-post-message-target-origin -- a thread has none
    this.#worker.postMessage(request);
    const [reply] = (await once(this.#worker, 'message').catch(async (error: unknown) => {
      await this.#endWorker();
      throw systemCodeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY'
        ? new Refusal('out_of_memory')
        : error;
    })) as [JobReply];
    this.#idleTimer = setTimeout(() => void this.#endWorker(), IDLE_MS).unref();
    if ('value' in reply) return reply.value;
    const { code, message, stack } = reply.failure;
    throw Object.assign(code ? new Refusal(code) : new Error(), { message, stack });
  }
}

/** Runs one piece of work on a new thread, and then ends that thread. */
export async function inBackground<Jobs, Result>(
  area: JobArea,
  work: (background: Background<Jobs>) => Promise<Result>,
): Promise<Result> {
  const background = new Background<Jobs>(area);
  try {
    return await work(background);
  } finally {
    await background.close();
  }
}
