import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { typedFormOf } from '../../src-shared/money/amount-text.ts';
import { quickCashMinor } from '../../src-shared/money/cash.ts';
import { amountKind } from '../../src-shared/money/typed-number.ts';
import type { Method } from '../../src-shared/payments/next-payment.ts';
import { AmountEntry } from '../controls/AmountEntry.tsx';
import { Button } from '../controls/Button.tsx';
import { TextField } from '../controls/fields.tsx';
import { typedAmountMinor } from '../controls/typed-values.ts';
import type { Submission } from '../controls/use-submission.ts';
import { typedMultiplier } from '../cart/picking.ts';
import { useMoney, useSession } from '../till/session.ts';

interface TenderFormProps {
  dueMinor: number;
  submission: Submission;
  pay(tender: { tenderedMinor?: number; reference?: string }): Promise<void>;
}

/** So that Enter pays, and digits go to the amount, with no tap first. */
function focusFirstControl(form: HTMLFormElement | null): void {
  form?.querySelector('input')?.focus();
}

export function CashForm({
  dueMinor,
  submission,
  pay,
  onMultiplier,
}: TenderFormProps & { onMultiplier(multiplier: number): void }): ReactNode {
  const { settings } = useSession();
  const money = useMoney();
  const [typed, setTyped] = useState('');
  const label = t('fields.tenderedMinor');
  const payWith = (tenderedMinor: number) => (): void =>
    submission.attempt(() => pay({ tenderedMinor }));
  const payTyped = async (): Promise<void> =>
    pay({ tenderedMinor: typed === '' ? dueMinor : typedAmountMinor(label, typed, settings) });

  const type = (text: string): void => {
    setTyped(text);
    const multiplier = typedMultiplier(text);
    if (multiplier) onMultiplier(multiplier);
  };

  return (
    <div className="payment-ways">
      <fieldset className="quick-cash" aria-label={t('pay.quickCash')}>
        <Button className="primary large" onClick={payWith(dueMinor)}>
          {t('pay.exact')}
        </Button>
        {quickCashMinor(dueMinor, settings.currency).map((amountMinor) => (
          <Button key={amountMinor} className="large" onClick={payWith(amountMinor)}>
            {money(amountMinor)}
          </Button>
        ))}
      </fieldset>
      <form
        ref={focusFirstControl}
        noValidate
        className="stack"
        onSubmit={submission.onSubmit(payTyped)}
      >
        <AmountEntry
          label={label}
          placeholder={typedFormOf(dueMinor, settings)}
          // The till itself refuses far too much cash, and the change is shown for any other amount.
          reading={{ kind: amountKind(settings, Number.POSITIVE_INFINITY) }}
          value={typed}
          onChange={type}
        />
        <button type="submit" className={`button large ${typed ? 'primary' : ''}`}>
          {t('pay.takeCash')}
        </button>
      </form>
    </div>
  );
}

export function OtherMethodForm({
  method,
  submission,
  pay,
}: TenderFormProps & { method: Method }): ReactNode {
  const [reference, setReference] = useState('');
  return (
    <form
      ref={focusFirstControl}
      noValidate
      className="card stack"
      onSubmit={submission.onSubmit(() => pay({ reference }))}
    >
      <p>{t('pay.otherAdvice', { method: method.name })}</p>
      <TextField
        label={t('fields.reference')}
        hint={t('pay.referenceHint')}
        required={method.needsReference}
        value={reference}
        onChange={setReference}
      />
      <button type="submit" className="button primary large">
        {t('pay.record')}
      </button>
    </form>
  );
}

export function CreditForm({
  name,
  creditMinor,
  dueMinor,
  submission,
  pay,
}: TenderFormProps & { name: string; creditMinor: number }): ReactNode {
  const money = useMoney();
  return (
    <div className="card stack">
      <p>{t('credit.has', { name, amount: money(creditMinor) })}</p>
      <Button className="primary large" onClick={() => submission.attempt(() => pay({}))}>
        {t('credit.spend', { amount: money(dueMinor) })}
      </Button>
    </div>
  );
}
