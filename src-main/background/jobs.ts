import type { RefusalCode } from '../../src-shared/contracts/refusal.ts';
import type { Language } from '../../src-shared/messages/translate.ts';

export type JobArea = 'import' | 'reports' | 'backups';

export interface JobRequest {
  area: JobArea;
  name: string;
  input: unknown;
  language: Language;
}

export type JobReply =
  { value: unknown } | { failure: { code: RefusalCode | null; message: string; stack?: string } };
