import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { largeAmountMinor } from '../../src-shared/money/cash.ts';
import { amountKind } from '../../src-shared/money/typed-number.ts';
import { cashBesideSalesMinor, type CashEntry } from '../../src-shared/shifts/shift.ts';
import { AmountDialog } from '../controls/AmountDialog.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { ReasonField } from '../controls/ReasonField.tsx';
import { runApproved } from '../till/approval.ts';
import { useSession } from '../till/session.ts';
import { useCurrentShift } from './OpenShift.tsx';

export function CashEntryDialog({
  kind,
  onClose,
}: {
  kind: CashEntry['kind'];
  onClose(): void;
}): ReactNode {
  const [entryId] = useState(() => crypto.randomUUID());
  const [reason, setReason] = useState('');
  const { settings } = useSession();
  const shift = useCurrentShift();
  // The large-payout warning ignores sales. Otherwise a cashier could try amounts to learn what the
  // drawer should hold before a blind count.
  const knownMinor = shift ? cashBesideSalesMinor(shift) : 0;
  const payingOut = {
    kind: amountKind(settings, Math.min(knownMinor, largeAmountMinor(settings.currency))),
    whyLarge: t('numbers.largePayout'),
  };
  const enter = (amountMinor = 0): Promise<unknown> =>
    runApproved('shifts.cash', { entryId, kind, amountMinor, reason, isConfirmed: true });
  const dialog = { title: t(`cashEntries.${kind}`), submitLabel: t('shift.openDrawer'), onClose };
  const reasonField = <ReasonField kind="cash" value={reason} onChange={setReason} />;

  if (kind === 'noSale') {
    return (
      <FormDialog size="small" onSubmit={() => enter()} {...dialog}>
        {reasonField}
      </FormDialog>
    );
  }
  return (
    <AmountDialog
      label={t('fields.amountMinor')}
      reading={kind === 'paidOut' ? payingOut : {}}
      onSubmit={enter}
      {...dialog}
    >
      {reasonField}
    </AmountDialog>
  );
}
