import { Trash2 } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { Item } from '../../src-shared/catalog/catalog.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { sumMinor } from '../../src-shared/money/minor.ts';
import { fromThousandths, toThousandths } from '../../src-shared/money/quantity.ts';
import { stockKind } from '../../src-shared/money/typed-number.ts';
import { variantKey } from '../../src-shared/stock/stock.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { DecimalField, OptionalMoneyField } from '../controls/number-fields.tsx';
import { useMoney, useSession } from '../till/session.ts';
import { ItemFinder } from './ItemFinder.tsx';
import { type DraftLine, draftLineOf, stockLineOf } from './stock-draft.ts';
import './stock.css';

interface StockLinesProps {
  hasCosts: boolean;
  value: DraftLine[];
  onChange(change: (lines: DraftLine[]) => DraftLine[]): void;
}

/** A scan adds a line of one, or one more to its line, and puts the cursor in its quantity. */
export function StockLines({ hasCosts, value: lines, onChange }: StockLinesProps): ReactNode {
  const money = useMoney();
  const list = useRef<HTMLUListElement>(null);
  const [latest, setLatest] = useState<{ key: string } | null>(null);
  useEffect(() => {
    if (latest)
      list.current
        ?.querySelector<HTMLInputElement>(`[data-key="${latest.key}"] [data-quantity]`)
        ?.focus();
  }, [latest]);

  const add = (item: Item, variantId: string): void => {
    const added = draftLineOf(item, variantId, '1');
    const isSame = (line: DraftLine): boolean => variantKey(line) === variantKey(added);
    const oneMore = (line: DraftLine): DraftLine => ({
      ...line,
      quantity: fromThousandths(toThousandths(line.quantity || '0') + 1000),
    });
    onChange((present) =>
      present.some(isSame)
        ? present.map((line) => (isSame(line) ? oneMore(line) : line))
        : [added, ...present],
    );
    setLatest({ key: variantKey(added) });
  };
  const replace = (line: DraftLine, changed: DraftLine[]): void =>
    onChange((present) =>
      present.flatMap((each) => (variantKey(each) === variantKey(line) ? changed : each)),
    );
  const totalMinor = sumMinor(lines, (line) => stockLineOf(line).costMinor ?? 0);

  return (
    <>
      <ItemFinder onPick={add} />
      {lines.length > 0 && (
        <ul ref={list} className="list">
          {lines.map((line) => (
            <LineRow
              key={variantKey(line)}
              line={line}
              hasCosts={hasCosts}
              onChange={(changes) => replace(line, [{ ...line, ...changes }])}
              onRemove={() => replace(line, [])}
            />
          ))}
        </ul>
      )}
      {hasCosts && lines.length > 0 && (
        <p className="row spread">
          <span>{t('stock.totalCost')}</span>{' '}
          <strong className="amount">{money(totalMinor)}</strong>
        </p>
      )}
    </>
  );
}

function LineRow(props: {
  line: DraftLine;
  hasCosts: boolean;
  onChange(changes: Partial<DraftLine>): void;
  onRemove(): void;
}): ReactNode {
  const { line, hasCosts, onChange } = props;
  const { settings } = useSession();
  const { name, quantity, caseSize } = line;
  const thousandths = toThousandths(quantity || '0');
  const kind = stockKind(settings.locale);
  return (
    <li data-key={variantKey(line)}>
      <fieldset className="list-row stock-line" aria-label={name}>
        <strong className="grow">{name}</strong>
        {caseSize > 1 && (
          <DecimalField
            label={t('stock.casesOf', { number: caseSize })}
            kind={kind}
            value={
              thousandths > 0 && thousandths % caseSize === 0
                ? fromThousandths(thousandths / caseSize)
                : ''
            }
            onChange={(cases) =>
              onChange({ quantity: fromThousandths(toThousandths(cases || '0') * caseSize) })
            }
          />
        )}
        <DecimalField
          label={t('fields.quantity')}
          data-quantity
          kind={kind}
          value={quantity}
          onChange={(typed) => onChange({ quantity: typed })}
        />
        {hasCosts && (
          <OptionalMoneyField
            label={t(caseSize > 1 ? 'fields.caseCostMinor' : 'stock.costOfOne')}
            money={settings}
            value={line.caseCostMinor}
            onChange={(caseCostMinor) => onChange({ caseCostMinor })}
          />
        )}
        <IconButton icon={Trash2} label={t('actions.removeRow')} onClick={props.onRemove} />
      </fieldset>
    </li>
  );
}
