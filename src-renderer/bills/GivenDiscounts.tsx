import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { discountedMinor } from '../../src-shared/orders/bill.ts';
import { discountLabel } from '../../src-shared/orders/labels.ts';
import type { Discount, PricedLine } from '../../src-shared/orders/line.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { useMoney, useSession } from '../till/session.ts';

interface GivenDiscountsProps {
  discounts: readonly Discount[];
  lines: readonly PricedLine[];
  onRemove(discountId: string): Promise<unknown>;
}

export function GivenDiscounts({ discounts, lines, onRemove }: GivenDiscountsProps): ReactNode {
  const { settings } = useSession();
  const money = useMoney();
  if (discounts.length === 0) return null;
  return (
    <ul className="list">
      {discounts.map((discount) => (
        <li key={discount.id} className="list-row">
          <span className="grow">{discountLabel(discount, settings.locale)}</span>
          <span className="amount">{money(-discountedMinor(discount, lines))}</span>
          <IconButton
            icon={Trash2}
            label={t('sell.removeDiscount')}
            onClick={() => orToast(onRemove(discount.id))}
          />
        </li>
      ))}
    </ul>
  );
}
