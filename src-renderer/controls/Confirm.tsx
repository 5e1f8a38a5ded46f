import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { FormDialog } from './FormDialog.tsx';

interface ConfirmProps {
  title: string;
  consequence: string;
  actionLabel: string;
  onConfirm(): Promise<unknown>;
  onClose(): void;
}

export function Confirm(props: ConfirmProps): ReactNode {
  return (
    <FormDialog
      title={props.title}
      size="small"
      submitLabel={props.actionLabel}
      onSubmit={props.onConfirm}
      onClose={props.onClose}
      aside={
        <button type="button" className="button" onClick={props.onClose}>
          {t('actions.back')}
        </button>
      }
    >
      <p>{props.consequence}</p>
    </FormDialog>
  );
}
