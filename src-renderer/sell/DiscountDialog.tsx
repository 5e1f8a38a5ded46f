import { type ReactNode, useState } from 'react';
import { localName } from '../../src-shared/catalog/catalog.ts';
import type { SavedDiscount } from '../../src-shared/catalog/charges.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { percentKind } from '../../src-shared/money/typed-number.ts';
import { EMPTY_BILL } from '../../src-shared/orders/bill.ts';
import { type Line, standingDiscounts } from '../../src-shared/orders/line.ts';
import { GivenDiscounts } from '../bills/GivenDiscounts.tsx';
import { changeCart, useCart } from '../cart/cart.ts';
import { measureText } from '../catalog/price-range.ts';
import { AmountEntry } from '../controls/AmountEntry.tsx';
import { Button } from '../controls/Button.tsx';
import { TextField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { typedAmountMinor, typedDecimal } from '../controls/typed-values.ts';
import { useSession } from '../till/session.ts';

const KINDS = ['saved', 'percent', 'amount', 'code'] as const;
type Kind = (typeof KINDS)[number];

/** For one line, or for the whole order if no line is given. */
export function DiscountDialog({ line, onClose }: { line?: Line; onClose(): void }): ReactNode {
  const { settings, menu } = useSession();
  const bill = useCart(({ view }) => view?.bill) ?? EMPTY_BILL;
  const [kind, setKind] = useState<Kind>('percent');
  const [typed, setTyped] = useState('');
  const lineId = line?.id ?? null;

  const active = menu.discounts.filter((saved) => saved.active);
  const offered = active.filter(
    ({ code, scope }) =>
      !code && (line ? ['all', 'line', line.kind].includes(scope) : scope !== 'line'),
  );
  const isAvailable = {
    saved: offered.length > 0,
    percent: true,
    amount: true,
    code: active.some(({ code }) => code),
  };

  // The till refuses a discount above 100%, so there is nothing to ask about a large one.
  const percent = { kind: percentKind(settings.locale, Infinity), describe: undefined };
  const apply = async (): Promise<void> => {
    const field = t('bill.discount');
    if (kind === 'saved' && !typed) throw new Refusal('choose_discount');
    if (kind === 'saved') return changeCart('cart.addSavedDiscount', { lineId, savedId: typed });
    if (kind === 'code') return changeCart('cart.addDiscountCode', { lineId, discountCode: typed });
    const measure =
      kind === 'amount'
        ? { amountMinor: typedAmountMinor(field, typed, settings) }
        : { percent: typedDecimal(field, typed, percent.kind) };
    return changeCart('cart.addDiscount', { lineId, measure });
  };

  return (
    <FormDialog
      title={line ? t('sell.discountOn', { name: localName(line) }) : t('sell.discountOrder')}
      size="small"
      submitLabel={t('sell.applyDiscount')}
      onSubmit={apply}
      onClose={onClose}
    >
      <GivenDiscounts
        discounts={standingDiscounts(line ?? bill)}
        lines={bill.lines}
        onRemove={(discountId) => changeCart('cart.removeDiscount', { discountId })}
      />
      <Segmented
        label={t('sell.discountKind')}
        options={KINDS.filter((value) => isAvailable[value]).map((value) => ({
          value,
          label: t(`discountKinds.${value}`),
        }))}
        value={kind}
        onChange={(chosen) => {
          setKind(chosen);
          setTyped('');
        }}
      />
      {kind === 'saved' && <Offered discounts={offered} value={typed} onChange={setTyped} />}
      {kind === 'code' && (
        <TextField
          label={t('fields.discountCode')}
          required
          data-takes-scans
          value={typed}
          onChange={setTyped}
        />
      )}
      {(kind === 'percent' || kind === 'amount') && (
        <AmountEntry
          label={t('bill.discount')}
          placeholder={kind === 'percent' ? '%' : settings.currency}
          reading={kind === 'percent' ? percent : {}}
          value={typed}
          onChange={setTyped}
        />
      )}
    </FormDialog>
  );
}

function Offered(props: {
  discounts: SavedDiscount[];
  value: string;
  onChange(savedId: string): void;
}): ReactNode {
  const { settings } = useSession();
  return (
    <div className="choices">
      {props.discounts.map((saved) => (
        <Button
          key={saved.id}
          aria-pressed={saved.id === props.value}
          onClick={() => props.onChange(saved.id)}
        >
          {saved.name}
          <small>{measureText(saved, settings)}</small>
        </Button>
      ))}
    </div>
  );
}
