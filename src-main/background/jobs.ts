import type { RefusalCode } from '../../src-shared/contracts/refusal.ts';
import type { Language } from '../../src-shared/messages/translate.ts';

/** Work that is too slow for the thread that takes sales. Each area is loaded when it is first used. */
export const JOBS = {
  import: () => import('../import/jobs.ts'),
  reports: () => import('../reports/jobs.ts'),
  backups: () => import('../backups/jobs.ts'),
};

export type JobArea = keyof typeof JOBS;
export type Jobs<Area extends JobArea> = Awaited<ReturnType<(typeof JOBS)[Area]>>;

export interface JobRequest {
  area: JobArea;
  name: string;
  input: unknown;
  language: Language;
}

export type JobReply =
  { value: unknown } | { failure: { code: RefusalCode | null; message: string; stack?: string } };
