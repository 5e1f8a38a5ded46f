import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import { actorText } from '../../src-shared/staff/act.ts';
import { Button } from '../controls/Button.tsx';
import { TextField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { MoneyField } from '../controls/number-fields.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { useDraft } from '../controls/use-draft.ts';
import { runApproved } from '../till/approval.ts';
import { useMoney, useSession } from '../till/session.ts';
import { useAccount } from './use-account.ts';

/** A customer's store credit with its history, and what is left of their packages. */
export function CustomerAccount({ customerId }: { customerId: string }): ReactNode {
  const { settings } = useSession();
  const money = useMoney();
  const account = useAccount(customerId);
  const dialog = useDialog<'credit'>();
  if (!account) return null;
  return (
    <>
      <ul className="list" aria-label={t('credit.title')}>
        <li className="list-row">
          <strong className="grow">{t('credit.title')}</strong>
          <strong className="amount">{money(account.creditMinor)}</strong>
          <Button onClick={dialog.opener('credit')}>{t('credit.change')}</Button>
        </li>
        {account.packages.flatMap(({ id, name, soldAt, services }) =>
          services.map(({ itemId, left, granted, name: service }) => (
            <li key={id + itemId} className="list-row">
              <span className="grow">
                <strong>{name}</strong>
                <span className="muted small">
                  {service} · {formatTime(soldAt, 'day', settings)}
                </span>
              </span>
              <span className={`tag ${left > 0 ? 'good' : ''}`}>
                {t('packages.left', { left, granted })}
              </span>
            </li>
          )),
        )}
      </ul>
      {account.movements.length > 0 && (
        <details>
          <summary>{t('credit.ledger')}</summary>
          <ul className="list">
            {account.movements.map((movement) => (
              <li key={movement.id} className="list-row">
                <span className="grow">
                  <strong>
                    {t(`creditKinds.${movement.kind}`)} · {movement.note}
                  </strong>
                  <span className="muted small">
                    {formatTime(movement.at, 'brief', settings)} · {actorText(movement)}
                  </span>
                </span>
                <span className="amount">{money(movement.changeMinor)}</span>
              </li>
            ))}
          </ul>
        </details>
      )}
      {dialog.current && <CreditDialog customerId={customerId} onClose={dialog.close} />}
    </>
  );
}

function CreditDialog({ customerId, onClose }: { customerId: string; onClose(): void }): ReactNode {
  const { settings } = useSession();
  const [entryId] = useState(() => crypto.randomUUID());
  const draft = useDraft({ way: 'add' as 'add' | 'remove', amountMinor: Number.NaN, reason: '' });
  const { way, amountMinor, reason } = draft.values;
  const save = (): Promise<unknown> =>
    runApproved('accounts.issueCredit', {
      entryId,
      customerId,
      changeMinor: way === 'add' ? amountMinor : -amountMinor,
      reason,
    });
  return (
    <FormDialog title={t('credit.title')} size="small" onSubmit={save} onClose={onClose}>
      <Segmented
        label={t('credit.change')}
        options={(['add', 'remove'] as const).map((value) => ({
          value,
          label: t(`credit.${value}`),
        }))}
        {...draft.bind('way')}
      />
      <MoneyField
        label={t('fields.amountMinor')}
        money={settings}
        required
        data-autofocus
        {...draft.bind('amountMinor')}
      />
      <TextField label={t('fields.reason')} required {...draft.bind('reason')} />
    </FormDialog>
  );
}
