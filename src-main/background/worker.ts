import { parentPort } from 'node:worker_threads';
import { messageOf } from '../../src-shared/contracts/refusal.ts';
import { setLanguage } from '../../src-shared/messages/translate.ts';
import { refusalOf } from '../../src-store/database/storage-refusal.ts';
import { type JobReply, type JobRequest, JOBS } from './jobs.ts';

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
