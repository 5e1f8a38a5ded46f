import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import type { CashEntry } from '../../src-shared/shifts/shift.ts';
import { AmountDialog } from '../controls/AmountDialog.tsx';
import { TextField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { runApproved } from '../staff/approval.ts';

export function CashEntryDialog({
  kind,
  onClose,
}: {
  kind: CashEntry['kind'];
  onClose(): void;
}): ReactNode {
  const [entryId] = useState(() => crypto.randomUUID());
  const [reason, setReason] = useState('');
  const enter = (amountMinor = 0): Promise<unknown> =>
    runApproved('shifts.cash', { entryId, kind, amountMinor, reason });
  const dialog = { title: t(`cashEntries.${kind}`), submitLabel: t('shift.openDrawer'), onClose };
  const reasonField = (
    <TextField
      label={t('fields.reason')}
      required
      data-autofocus
      value={reason}
      onChange={setReason}
    />
  );

  if (kind === 'noSale') {
    return (
      <FormDialog size="small" onSubmit={() => enter()} {...dialog}>
        {reasonField}
      </FormDialog>
    );
  }
  return (
    <AmountDialog label={t('fields.amountMinor')} onSubmit={enter} {...dialog}>
      {reasonField}
    </AmountDialog>
  );
}
