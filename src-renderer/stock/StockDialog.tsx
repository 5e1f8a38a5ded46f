import type { ReactNode } from 'react';
import { type Item, localName, type Variant } from '../../src-shared/catalog/catalog.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { fromThousandths } from '../../src-shared/money/quantity.ts';
import { stockKind } from '../../src-shared/money/typed-number.ts';
import { lineTitle, quantityText } from '../../src-shared/orders/line.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import {
  STOCK_ENTRY_KINDS,
  type StockEntry,
  type StockMovement,
} from '../../src-shared/stock/stock.ts';
import { TextField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { DecimalField } from '../controls/number-fields.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { runApproved } from '../till/approval.ts';
import { useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import { STOCK_TOPICS } from './stock-text.ts';

interface StockDialogProps {
  item: Item;
  variant: Variant;
  branchId: string;
  onClose(): void;
}

export function StockDialog({ item, variant, branchId, onClose }: StockDialogProps): ReactNode {
  const { settings } = useSession();
  const place = { branchId, itemId: item.id, variantId: variant.id };
  const { data: movements = [] } = useQuery('stock.movements', place, STOCK_TOPICS);
  const draft = useDraft({ kind: 'delivery' as StockEntry['kind'], quantity: '', note: '' });
  const amountText = (thousandths: number): string =>
    quantityText({ quantity: fromThousandths(thousandths), unit: item.unit }, settings.locale);
  const changeText = (thousandths: number): string =>
    (thousandths > 0 ? '+' : '') + amountText(thousandths);
  const titleOf = ({ kind, countedThousandths }: StockMovement): string =>
    countedThousandths === null
      ? t(`movements.${kind}`)
      : t('stock.counted', { quantity: amountText(countedThousandths) });

  return (
    <FormDialog
      title={lineTitle({ name: localName(item), variantName: variant.name })}
      onSubmit={() => runApproved('stock.record', { ...place, ...draft.values })}
      onClose={onClose}
    >
      <Segmented
        label={t('stock.kind')}
        options={STOCK_ENTRY_KINDS.map((value) => ({ value, label: t(`movements.${value}`) }))}
        {...draft.bind('kind')}
      />
      <div className="columns">
        <DecimalField
          label={t(`stockQuestions.${draft.values.kind}`)}
          required
          data-autofocus
          kind={stockKind(settings.locale)}
          {...draft.bind('quantity')}
        />
        <TextField label={t('fields.note')} {...draft.bind('note')} />
      </div>
      {movements.length > 0 && (
        <ul className="list" aria-label={t('stock.movements')}>
          {movements.map((movement, position) => (
            <li key={position} className="list-row">
              <span className="grow">
                <strong>{titleOf(movement)}</strong>
                <span className="muted small">
                  {formatTime(movement.at, 'brief', settings)} · {movement.note}
                </span>
              </span>
              <span className="amount">{changeText(movement.changeThousandths)}</span>
            </li>
          ))}
        </ul>
      )}
    </FormDialog>
  );
}
