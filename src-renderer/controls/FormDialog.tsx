import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { Button } from './Button.tsx';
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
  /** A button that uses the same fields, and leaves the dialog open. Its error replaces the last. */
  secondAction?: { label: string; onPress(): Promise<unknown> };
  /** Shown above the buttons, where it cannot be scrolled out of sight, unless there is an error. */
  warning?: ReactNode;
}

export function FormDialog(props: FormDialogProps): ReactNode {
  const { submitLabel = t('actions.save'), onSubmit, staysOpen, ...rest } = props;
  const { aside, secondAction, warning, children, ...frame } = rest;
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
          <Notice tone="warning">{!submission.error && warning}</Notice>
          <div className="row">
            {aside}
            {secondAction && (
              <Button onClick={submission.onPress(secondAction.onPress)}>
                {secondAction.label}
              </Button>
            )}
            <button type="submit" className="button primary grow" aria-busy={submission.isBusy}>
              {submitLabel}
            </button>
          </div>
        </div>
      </form>
    </DialogFrame>
  );
}
