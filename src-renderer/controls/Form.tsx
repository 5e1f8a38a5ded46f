import type { ReactNode } from 'react';
import { Notice } from './Notice.tsx';
import { useSubmission } from './use-submission.ts';

interface FormProps {
  submitLabel: string;
  onSubmit(): Promise<unknown>;
  /** Shown before the submit button. */
  aside?: ReactNode;
  children: ReactNode;
}

export function Form({ submitLabel, onSubmit, aside, children }: FormProps): ReactNode {
  const submission = useSubmission();
  return (
    <form noValidate className="stack" onSubmit={submission.onSubmit(onSubmit)}>
      {children}
      <Notice tone="error">{submission.error}</Notice>
      <div className="row">
        {aside}
        <button type="submit" className="button primary grow" disabled={submission.isBusy}>
          {submitLabel}
        </button>
      </div>
    </form>
  );
}
