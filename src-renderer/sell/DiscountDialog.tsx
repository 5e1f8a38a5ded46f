import { Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import {
  type MoneyStyle,
  parseAmountMinor,
  parseDecimal,
} from '../../src-shared/money/amount-text.ts';
import { discountedMinor } from '../../src-shared/orders/bill.ts';
import { discountLabel } from '../../src-shared/orders/labels.ts';
import type { Discount, Line } from '../../src-shared/orders/order.ts';
import type { Measure } from '../../src-shared/pricing/basket.ts';
import { AmountEntry } from '../controls/AmountEntry.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { IconButton } from '../controls/IconButton.tsx';
import { amountProblem } from '../controls/number-fields.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { useMoney, useSession } from '../till/session.ts';
import { changeCart, useCart } from './cart.ts';

const KINDS = ['percent', 'amount'] as const;
type Kind = (typeof KINDS)[number];

function measureOf(kind: Kind, typed: string, style: MoneyStyle): Measure {
  const field = t('bill.discount');
  if (kind === 'amount') {
    const amountMinor = parseAmountMinor(typed, style);
    if (amountMinor) return { amountMinor };
    throw new Refusal('invalid_input', { field, problem: amountProblem(style) });
  }
  const percent = parseDecimal(typed, style.locale);
  if (percent && percent !== '0') return { percent };
  throw new Refusal('invalid_input', { field, problem: t('problems.number', { example: 10 }) });
}

/** For one line, or for the whole order if no line is given. */
export function DiscountDialog({ line, onClose }: { line?: Line; onClose(): void }): ReactNode {
  const { settings } = useSession();
  const orderDiscounts = useCart(({ view }) => view?.cart.discounts);
  const [kind, setKind] = useState<Kind>('percent');
  const [typed, setTyped] = useState('');
  const applied = line?.discounts ?? orderDiscounts ?? [];

  const apply = async (): Promise<void> => {
    const measure = measureOf(kind, typed, settings);
    await changeCart('cart.addDiscount', { lineId: line?.id ?? null, measure });
  };

  return (
    <FormDialog
      title={line ? t('sell.discountOn', { name: line.name }) : t('sell.discountOrder')}
      size="small"
      submitLabel={t('sell.applyDiscount')}
      onSubmit={apply}
      onClose={onClose}
    >
      {applied.length > 0 && <Applied discounts={applied} />}
      <Segmented
        label={t('sell.discountKind')}
        options={KINDS.map((value) => ({ value, label: t(`sell.${value}Off`) }))}
        value={kind}
        onChange={setKind}
      />
      <AmountEntry
        label={t('bill.discount')}
        placeholder={kind === 'percent' ? '%' : settings.currency}
        value={typed}
        onChange={setTyped}
      />
    </FormDialog>
  );
}

function Applied({ discounts }: { discounts: Discount[] }): ReactNode {
  const { settings } = useSession();
  const money = useMoney();
  const lines = useCart(({ view }) => view?.bill.lines) ?? [];
  return (
    <ul className="list">
      {discounts.map((discount) => (
        <li key={discount.id} className="list-row">
          <span className="grow">{discountLabel(discount, settings.locale)}</span>
          <span className="amount">{money(-discountedMinor(discount, lines))}</span>
          <IconButton
            icon={Trash2}
            label={t('sell.removeDiscount')}
            onClick={() => orToast(changeCart('cart.removeDiscount', { discountId: discount.id }))}
          />
        </li>
      ))}
    </ul>
  );
}
