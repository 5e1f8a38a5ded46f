import { type ReactNode, useState } from 'react';
import type { ReasonKind } from '../../src-shared/settings/reasons.ts';
import { FormDialog } from './FormDialog.tsx';
import { ReasonField } from './ReasonField.tsx';

interface ReasonDialogProps {
  title: string;
  kind: ReasonKind;
  submitLabel: string;
  onSubmit(reason: string): Promise<unknown>;
  onClose(): void;
  /** Shown above the reason. */
  children?: ReactNode;
}

export function ReasonDialog({
  kind,
  onSubmit,
  children,
  ...dialog
}: ReasonDialogProps): ReactNode {
  const [reason, setReason] = useState('');
  return (
    <FormDialog onSubmit={() => onSubmit(reason)} {...dialog}>
      {children}
      <ReasonField kind={kind} value={reason} onChange={setReason} />
    </FormDialog>
  );
}
