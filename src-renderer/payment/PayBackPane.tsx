import { ArrowLeft } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { cashDueMinor } from '../../src-shared/money/cash.ts';
import type { CartView } from '../../src-shared/orders/cart.ts';
import { goesThroughTerminal, usableMethods } from '../../src-shared/payments/next-payment.ts';
import { checkOut } from '../cart/cart.ts';
import { Button } from '../controls/Button.tsx';
import { TextField } from '../controls/fields.tsx';
import { Form } from '../controls/Form.tsx';
import { optionsOf, Segmented } from '../controls/Segmented.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { useScreenKeys } from '../controls/use-keys.ts';
import { useMoney, useSession } from '../till/session.ts';

/** For a sale whose returns come to more than its goods. */
export function PayBackPane({ view, onBack }: { view: CartView; onBack(): void }): ReactNode {
  const { settings, menu } = useSession();
  const money = useMoney();
  const { cart, balanceMinor } = view;
  const methods = usableMethods(menu, cart.customer !== null);
  const draft = useDraft({ methodId: methods[0]?.id ?? '', reference: '' });
  const method = methods.find(({ id }) => id === draft.values.methodId);
  useScreenKeys((event) => event.key === 'Escape' && onBack());

  const isCash = !cart.exchange && method?.kind === 'cash';
  const amount = money(isCash ? cashDueMinor(-balanceMinor, settings) : -balanceMinor);
  const payBack = (): Promise<void> =>
    checkOut('cart.pay', { cartId: cart.id, balanceMinor, ...(!cart.exchange && draft.values) });

  return (
    <section className="payment" aria-label={t('pay.title')}>
      <div className="row">
        <Button className="quiet payment-back" onClick={onBack}>
          <ArrowLeft size={20} className="directional" />
          {t('pay.back')}
        </Button>
      </div>
      <div className="payment-due">
        <span className="muted">{t('bill.owedBack')}</span>{' '}
        <strong className="amount">{amount}</strong>
        <span className="muted small">{cart.exchange && t('refund.asPaid')}</span>
      </div>
      <Form submitLabel={t('refund.giveBack', { amount })} onSubmit={payBack}>
        {!cart.exchange && methods.length > 1 && (
          <Segmented
            label={t('refund.method')}
            options={optionsOf(methods)}
            {...draft.bind('methodId')}
          />
        )}
        {!cart.exchange && method && goesThroughTerminal(method) && (
          <TextField
            label={t('fields.reference')}
            required={method.needsReference}
            {...draft.bind('reference')}
          />
        )}
      </Form>
    </section>
  );
}
