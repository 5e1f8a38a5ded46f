import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { DialogFrame, type DialogProps } from './Dialog.tsx';
import { Notice } from './Notice.tsx';
import { useSubmission } from './use-submission.ts';

interface FormDialogProps extends DialogProps {
  submitLabel?: string;
  /** The dialog closes when this succeeds, and shows the reason when it does not. */
  onSubmit(): Promise<unknown>;
  /** For a dialog whose button leads on to another one, which closes both. */
  staysOpen?: boolean;
  /** Shown at the start of the footer. */
  aside?: ReactNode;
}

export function FormDialog(props: FormDialogProps): ReactNode {
  const { submitLabel = t('actions.save'), onSubmit, staysOpen, aside, children, ...frame } = props;
  const submission = useSubmission();
  const submit = async (): Promise<void> => {
    await onSubmit();
    if (!staysOpen) frame.onClose();
  };
  return (
    <DialogFrame {...frame}>
      <form noValidate onSubmit={submission.onSubmit(submit)}>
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
