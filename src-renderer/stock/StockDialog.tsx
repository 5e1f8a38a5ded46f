import { Pencil } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { type Item, localName, type Variant } from '../../src-shared/catalog/catalog.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { fromThousandths } from '../../src-shared/money/quantity.ts';
import { stockKind } from '../../src-shared/money/typed-number.ts';
import { lineTitle, quantityText } from '../../src-shared/orders/line.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import type { CostedMovement } from '../../src-shared/stock/costing.ts';
import { STOCK_ENTRY_KINDS, type StockMovement } from '../../src-shared/stock/stock.ts';
import { AmountDialog } from '../controls/AmountDialog.tsx';
import { Button } from '../controls/Button.tsx';
import { TextField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { DecimalField, OptionalMoneyField } from '../controls/number-fields.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { runApproved } from '../till/approval.ts';
import { run } from '../till/commands.ts';
import { useFeature, useMoney, useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import { STOCK_TOPICS } from './stock-text.ts';

interface StockDialogProps {
  item: Item;
  variant: Variant;
  branchId: string;
  onClose(): void;
}

export function StockDialog({ item, variant, branchId, onClose }: StockDialogProps): ReactNode {
  const { settings, menu } = useSession();
  const money = useMoney();
  const hasCosts = useFeature('buying');
  const place = { branchId, itemId: item.id, variantId: variant.id };
  const { data: movements = [] } = useQuery('stock.movements', place, STOCK_TOPICS);
  const { data: everywhere = [] } = useQuery(
    'stock.everywhere',
    { itemId: item.id, variantId: variant.id },
    STOCK_TOPICS,
  );
  const draft = useDraft({
    kind: 'delivery' as (typeof STOCK_ENTRY_KINDS)[number],
    quantity: '',
    note: '',
  });
  const [unitCostMinor, setUnitCostMinor] = useState<number | null>(null);
  const [recosting, setRecosting] = useState<CostedMovement | null>(null);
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
      onSubmit={() =>
        runApproved('stock.record', {
          ...place,
          ...draft.values,
          unitCostMinor: unitCostMinor ?? undefined,
        })
      }
      onClose={onClose}
    >
      {(hasCosts || everywhere.length > 1) &&
        everywhere.map(({ branchId: id, thousandths, averageMinor, valueMinor }) => (
          <p key={id} className={`row spread ${id === branchId ? '' : 'muted'}`}>
            <span>
              {everywhere.length > 1
                ? menu.branches.find((branch) => branch.id === id)?.name
                : t('columns.inStock')}
            </span>
            <span className="amount">
              {amountText(thousandths)}
              {hasCosts &&
                averageMinor !== null &&
                ` · ${t('stock.worth', { cost: money(averageMinor), value: money(valueMinor) })}`}
            </span>
          </p>
        ))}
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
        {hasCosts && draft.values.kind === 'delivery' && (
          <OptionalMoneyField
            label={t('stock.costOfOne')}
            money={settings}
            value={unitCostMinor}
            onChange={setUnitCostMinor}
          />
        )}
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
              {hasCosts && (movement.kind === 'delivery' || movement.kind === 'supplierReturn') && (
                <Button
                  icon={Pencil}
                  title={t('stock.correctCost')}
                  onClick={() => setRecosting(movement)}
                >
                  {movement.statedMinor === null ? t('columns.cost') : money(movement.statedMinor)}
                </Button>
              )}
              <span className="amount">{changeText(movement.changeThousandths)}</span>
            </li>
          ))}
        </ul>
      )}
      {recosting && (
        <AmountDialog
          title={t('stock.correctCost')}
          label={t('columns.cost')}
          onSubmit={(costMinor) => run('stock.recost', { entryId: recosting.sourceId, costMinor })}
          onClose={() => setRecosting(null)}
        >
          <p>
            {t('stock.costOfAll', { quantity: amountText(Math.abs(recosting.changeThousandths)) })}
          </p>
        </AmountDialog>
      )}
    </FormDialog>
  );
}
