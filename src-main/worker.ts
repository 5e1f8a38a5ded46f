import { parentPort } from 'node:worker_threads';
import { messageOf } from '../src-shared/contracts/refusal.ts';
import { setLanguage } from '../src-shared/messages/translate.ts';
import { refusalOf } from '../src-store/database/storage-refusal.ts';
import type { JobArea, JobReply, JobRequest } from './background/jobs.ts';

/** Work that is too slow for the thread that takes sales. Each area is loaded when it is first used. */
const JOBS: Record<JobArea, () => Promise<object>> = {
  import: () => import('./import/jobs.ts'),
  reports: () => import('./reports/jobs.ts'),
  backups: () => import('./backups/jobs.ts'),
};

async function replyTo({ area, name, input, language }: JobRequest): Promise<JobReply> {
  try {
    setLanguage(language);
    const jobs = (await JOBS[area]()) as unknown as Record<string, (input: unknown) => unknown>;
    return { value: await jobs[name]?.(input) };
  } catch (error) {
    const refusal = refusalOf(error);
    const stack = error instanceof Error ? error.stack : undefined;
    return {
      failure: { code: refusal?.code ?? null, message: messageOf(refusal ?? error), stack },
    };
  }
}

parentPort?.on('message', async (request: JobRequest) => {
  // oxlint-disable-next-line unicorn/require-post-message-target-origin -- a thread has none
  parentPort?.postMessage(await replyTo(request));
});
