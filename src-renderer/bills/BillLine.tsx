import type { ReactNode } from 'react';
import { localName } from '../../src-shared/catalog/catalog.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { discountedMinor } from '../../src-shared/orders/bill.ts';
import { discountLabel } from '../../src-shared/orders/labels.ts';
import {
  choicesText,
  type PricedLine,
  quantityText,
  standingDiscounts,
} from '../../src-shared/orders/line.ts';
import { allergyText, seatsText } from '../../src-shared/orders/serving-line.ts';
import { serviceFacts } from '../../src-shared/printing/line-facts.ts';
import { useMoney, useSession } from '../till/session.ts';
import './bill.css';

/** `children` are more details, shown last. */
export function BillLine({
  line,
  children,
}: {
  line: PricedLine;
  children?: ReactNode;
}): ReactNode {
  const { locale } = useSession().settings;
  const money = useMoney();
  const { unit, unitPriceMinor, listPriceMinor, overriddenBy } = line;
  const details = [
    line.returned && t('bill.returned'),
    seatsText(line),
    choicesText(line),
    ...serviceFacts(line),
    unit && t('bill.perUnit', { price: money(unitPriceMinor), unit: t(`units.${unit}`) }),
    overriddenBy && listPriceMinor !== null && t('sell.usually', { price: money(listPriceMinor) }),
  ].filter(Boolean);

  return (
    <span className="bill-line">
      <span className="bill-quantity amount">{quantityText(line, locale)}</span>
      <strong>{localName(line)}</strong>
      <span className="amount">{money(line.amounts.grossMinor)}</span>
      {details.length > 0 && <span className="bill-detail">{details.join(' · ')}</span>}
      {line.note && <em className="bill-detail">{line.note}</em>}
      {line.allergens && <span className="bill-detail allergy">{allergyText(line)}</span>}
      {standingDiscounts(line).map((discount) => (
        <span key={discount.id} className="bill-detail saving row spread">
          {discountLabel(discount, locale)}
          <span className="amount">{money(-discountedMinor(discount, [line]))}</span>
        </span>
      ))}
      {children}
    </span>
  );
}
