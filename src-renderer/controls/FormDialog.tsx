import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { DialogFrame, type DialogProps } from './Dialog.tsx';
import { Notice } from './Notice.tsx';
import { useSubmission } from './use-submission.ts';

interface FormDialogProps extends DialogProps {
  submitLabel?: string;
  /** The dialog closes when this succeeds, and shows the reason when it does not. */
  onSubmit(): Promise<unknown>;
  /** Shown at the start of the footer. */
  aside?: ReactNode;
}

export function FormDialog(props: FormDialogProps): ReactNode {
  const { submitLabel = t('actions.save'), onSubmit, aside, children, ...frame } = props;
  const submission = useSubmission();
  return (
    <DialogFrame {...frame}>
      <form noValidate onSubmit={submission.onSubmit(() => onSubmit().then(frame.onClose))}>
        <div className="dialog-body stack">{children}</div>
        <div className="dialog-footer stack">
          <Notice tone="error">{submission.error}</Notice>
          <div className="row">
            {aside}
            <button type="submit" className="button primary grow" aria-busy={submission.isBusy}>
              {submitLabel}
            </button>
          </div>
        </div>
      </form>
    </DialogFrame>
  );
}
