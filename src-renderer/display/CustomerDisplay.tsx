import type { ReactNode } from 'react';
import { localName } from '../../src-shared/catalog/catalog.ts';
import type { DisplayView } from '../../src-shared/commands/kitchen.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { formatMoney } from '../../src-shared/money/amount-text.ts';
import type { Checkout } from '../../src-shared/orders/cart.ts';
import { billFigures, discountLabel } from '../../src-shared/orders/labels.ts';
import { choicesText, quantityText } from '../../src-shared/orders/line.ts';
import { speak } from '../page/speak.ts';
import { useQuery } from '../till/use-query.ts';
import './display.css';

type Shop = NonNullable<DisplayView['settings']>;

function showLatest(line: HTMLElement | null): void {
  line?.scrollIntoView({ block: 'nearest' });
}

/** What the customer sees: no names, notes or anything to press. */
export function CustomerDisplay(): ReactNode {
  const { data: view } = useQuery('display.view', {}, ['cart', 'orders', 'settings']);
  if (!view?.settings) return null;
  speak(view.language);
  const { settings: shop, sale, checkout } = view;
  if (sale)
    return <Sale sale={sale} changeMinor={checkout?.payment?.changeMinor ?? 0} shop={shop} />;
  return (
    <main className="customer-display resting">
      {shop.logo && <img src={shop.logo} alt="" />}
      <h1>{checkout ? t('display.thanks') : shop.name}</h1>
      {checkout ? <Outcome checkout={checkout} shop={shop} /> : <p>{t('display.welcome')}</p>}
    </main>
  );
}

function Outcome({ checkout, shop }: { checkout: Checkout; shop: Shop }): ReactNode {
  const changeMinor = checkout.payment?.changeMinor ?? 0;
  return (
    <>
      <p>
        {t('bill.order', { number: checkout.callNumber })} · {t('bill.total')}{' '}
        <bdi>{formatMoney(checkout.totalMinor, shop)}</bdi>
      </p>
      {changeMinor > 0 && (
        <Headline label={t('pay.changeDue')} amount={formatMoney(changeMinor, shop)} />
      )}
    </>
  );
}

function Headline({ label, amount }: { label: string; amount: string }): ReactNode {
  return (
    <output>
      {label} <strong className="amount">{amount}</strong>
    </output>
  );
}

function Sale({
  sale: { bill, tipMinor, toPayMinor },
  changeMinor,
  shop,
}: {
  sale: NonNullable<DisplayView['sale']>;
  /** For the part of the bill that has just been paid. */
  changeMinor: number;
  shop: Shop;
}): ReactNode {
  const money = (amountMinor: number): string => formatMoney(amountMinor, shop);
  const { aboveTotal, belowTotal } = billFigures(bill, shop.locale);
  const extras = [
    { label: t('bill.tip'), amountMinor: tipMinor },
    { label: t('pay.changeDue'), amountMinor: changeMinor },
  ].filter(({ amountMinor }) => amountMinor > 0);
  const figure = ({ label, amountMinor }: (typeof extras)[number], position: number): ReactNode => (
    <p key={position} className="row spread">
      {label} <span className="amount">{money(amountMinor)}</span>
    </p>
  );
  return (
    <main className="customer-display selling">
      <ul>
        {bill.lines
          .filter(({ quantity }) => quantity !== '0')
          .map((line) => (
            <li key={line.id} ref={showLatest}>
              <span className="muted amount">{quantityText(line, shop.locale)}</span>
              <strong>{localName(line)}</strong>
              <span className="amount">{money(line.amounts.grossMinor)}</span>
              <small className="muted">
                {[
                  choicesText(line),
                  ...line.discounts.map((discount) => discountLabel(discount, shop.locale)),
                ]
                  .filter(Boolean)
                  .join(' · ')}
              </small>
            </li>
          ))}
      </ul>
      <aside>
        <h1>{shop.name}</h1>
        {[...aboveTotal, ...belowTotal].map(figure)}
        <Headline label={t('bill.total')} amount={money(bill.totalMinor)} />
        {extras.map(figure)}
        {toPayMinor !== bill.totalMinor && (
          <Headline label={t('display.toPay')} amount={money(toPayMinor)} />
        )}
      </aside>
    </main>
  );
}
