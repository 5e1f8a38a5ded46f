import { ArrowLeft } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { parseAmountMinor } from '../../src-shared/money/amount-text.ts';
import { quickCashMinor } from '../../src-shared/money/cash.ts';
import type { CartView } from '../../src-shared/orders/cart.ts';
import { AmountEntry } from '../controls/AmountEntry.tsx';
import { Notice } from '../controls/Notice.tsx';
import { amountProblem, plainAmount } from '../controls/number-fields.tsx';
import { useSubmission } from '../controls/use-submission.ts';
import { useMoney, useSession } from '../till/session.ts';
import { checkOut } from './cart.ts';
import { useScreenKeys } from './use-keys.ts';

export function PaymentPane({ view, onBack }: { view: CartView; onBack(): void }): ReactNode {
  const { settings } = useSession();
  const money = useMoney();
  const submission = useSubmission();
  const [typed, setTyped] = useState('');
  const form = useRef<HTMLFormElement>(null);
  const dueMinor = view.cashDueMinor;

  useEffect(() => form.current?.querySelector('input')?.focus(), []);
  useScreenKeys((event) => {
    if (event.key === 'Escape') onBack();
  });

  const pay = async (tenderedMinor: number | null): Promise<void> => {
    if (tenderedMinor === null) {
      const field = t('fields.tenderedMinor');
      throw new Refusal('invalid_input', { field, problem: amountProblem(settings) });
    }
    await checkOut('cart.payCash', { cartId: view.cart.id, dueMinor, tenderedMinor });
  };
  const typedMinor = typed === '' ? dueMinor : parseAmountMinor(typed, settings);

  return (
    <section className="payment" aria-label={t('pay.title')}>
      <button type="button" className="button quiet payment-back" onClick={onBack}>
        <ArrowLeft size={20} className="directional" />
        {t('pay.back')}
      </button>
      <div className="payment-due">
        <span className="muted">{t('pay.cashDue')}</span>
        <strong>{money(dueMinor)}</strong>
        {dueMinor !== view.balanceMinor && (
          <span className="muted small">
            {t('pay.roundedFrom', { amount: money(view.balanceMinor) })}
          </span>
        )}
      </div>
      <div className="payment-ways">
        <fieldset className="quick-cash" aria-label={t('pay.quickCash')}>
          <button
            type="button"
            className="button primary large"
            onClick={() => submission.attempt(() => pay(dueMinor))}
          >
            {t('pay.exact')}
          </button>
          {quickCashMinor(dueMinor, settings.currency).map((amountMinor) => (
            <button
              key={amountMinor}
              type="button"
              className="button large"
              onClick={() => submission.attempt(() => pay(amountMinor))}
            >
              {money(amountMinor)}
            </button>
          ))}
        </fieldset>
        <form ref={form} className="stack" onSubmit={submission.onSubmit(() => pay(typedMinor))}>
          <AmountEntry
            label={t('fields.tenderedMinor')}
            placeholder={plainAmount(dueMinor, settings)}
            value={typed}
            onChange={setTyped}
          />
          <button type="submit" className={`button large ${typed ? 'primary' : ''}`}>
            {t('pay.takeCash')}
          </button>
        </form>
      </div>
      <Notice tone="error">{submission.error}</Notice>
    </section>
  );
}
