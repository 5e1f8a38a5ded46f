import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { Button } from './Button.tsx';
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
      aside={<Button onClick={props.onClose}>{t('actions.back')}</Button>}
    >
      <p>{props.consequence}</p>
    </FormDialog>
  );
}
