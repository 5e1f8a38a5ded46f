import { type ReactNode, useState } from 'react';
import { useSession } from '../till/session.ts';
import { AmountEntry, type AmountEntryProps } from './AmountEntry.tsx';
import { FormDialog } from './FormDialog.tsx';
import { typedAmountMinor } from './typed-values.ts';

interface AmountDialogProps {
  title: string;
  label: string;
  submitLabel?: string;
  reading?: AmountEntryProps['reading'];
  onSubmit(amountMinor: number): Promise<unknown>;
  onClose(): void;
  aside?: ReactNode;
  /** Shown above the amount. */
  children?: ReactNode;
}

export function AmountDialog({
  label,
  reading,
  onSubmit,
  children,
  ...dialog
}: AmountDialogProps): ReactNode {
  const { settings } = useSession();
  const [typed, setTyped] = useState('');
  return (
    <FormDialog
      size="small"
      onSubmit={async () => onSubmit(typedAmountMinor(label, typed, settings))}
      {...dialog}
    >
      {children}
      <AmountEntry
        label={label}
        placeholder={settings.currency}
        reading={reading}
        value={typed}
        onChange={setTyped}
      />
    </FormDialog>
  );
}
