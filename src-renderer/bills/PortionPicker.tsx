import { Minus, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { shareMinor } from '../../src-shared/money/minor.ts';
import { fromThousandths, sumThousandths, toThousandths } from '../../src-shared/money/quantity.ts';
import { weightKind } from '../../src-shared/money/typed-number.ts';
import {
  leftOf,
  type Line,
  localLineTitle,
  type Portion,
  type PricedLine,
  quantityText,
} from '../../src-shared/orders/line.ts';
import { seatsText } from '../../src-shared/orders/serving-line.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { DecimalField } from '../controls/number-fields.tsx';
import { useMoney, useSession } from '../till/session.ts';

interface PortionPickerProps {
  lines: readonly PricedLine[];
  /** What has been paid for or returned already. */
  taken: readonly Portion[];
  value: Portion[];
  onChange(portions: Portion[]): void;
}

const ONE_PIECE = 1000;

/** One piece of a line, or all that is left of one that is weighed. */
export function firstPortionOf(line: Line, taken: readonly Portion[]): Portion {
  const left = leftOf(line, taken);
  return {
    lineId: line.id,
    quantity: fromThousandths(line.unit ? left : Math.min(left, ONE_PIECE)),
  };
}

/** Chooses how much of each line. */
export function PortionPicker({ lines, taken, value, onChange }: PortionPickerProps): ReactNode {
  const set = (lineId: string, thousandths: number): void => {
    const others = value.filter((portion) => portion.lineId !== lineId);
    onChange(
      thousandths > 0 ? [...others, { lineId, quantity: fromThousandths(thousandths) }] : others,
    );
  };

  return (
    <ul className="list">
      {lines
        .filter((line) => leftOf(line, taken) > 0)
        .map((line) => (
          <PortionRow
            key={line.id}
            line={line}
            available={leftOf(line, taken)}
            chosen={sumThousandths(value.filter(({ lineId }) => lineId === line.id))}
            onChoose={(thousandths) => set(line.id, thousandths)}
          />
        ))}
    </ul>
  );
}

interface PortionRowProps {
  line: PricedLine;
  /** This and `chosen` are in thousandths of the line's own unit. */
  available: number;
  chosen: number;
  onChoose(thousandths: number): void;
}

function PortionRow(props: PortionRowProps): ReactNode {
  const { line, available, chosen, onChoose } = props;
  const { locale } = useSession().settings;
  const money = useMoney();
  const name = localLineTitle(line);
  const text = (thousandths: number): string =>
    quantityText({ ...line, quantity: fromThousandths(thousandths) }, locale);
  const step = line.unit ? available : ONE_PIECE;

  const { totalMinor } = line.amounts;
  const unitPrice = money(shareMinor(totalMinor, ONE_PIECE, toThousandths(line.quantity)));
  const details = [
    seatsText(line),
    ...line.options.map((option) => option.name),
    line.note,
    line.unit ? t('bill.perUnit', { price: unitPrice, unit: t(`units.${line.unit}`) }) : unitPrice,
  ];
  const isWeighed = line.unit !== '' || (line.stockPerUnit ?? '1') !== '1';

  return (
    <li className="list-row portion">
      <span className="grow">
        <strong>{name}</strong>
        <span className="muted small">{details.filter(Boolean).join(' · ')}</span>
      </span>
      <IconButton
        icon={Minus}
        label={t('sell.fewerOf', { name })}
        outlined
        disabled={chosen === 0}
        onClick={() => onChoose(chosen - step)}
      />
      {isWeighed ? (
        <WeightField {...props} />
      ) : (
        <output className="amount">
          {t('sell.outOf', { chosen: text(chosen), available: text(available) })}
        </output>
      )}
      <IconButton
        icon={Plus}
        label={t('sell.moreOf', { name })}
        outlined
        disabled={chosen >= available}
        onClick={() => onChoose(Math.min(available, chosen + step))}
      />
    </li>
  );
}

/** A pack with its price on its label is a line of one, so its weight is turned into a share of that. */
function WeightField({ line, available, chosen, onChoose }: PortionRowProps): ReactNode {
  const { locale } = useSession().settings;
  const weightOfOne = line.unit ? ONE_PIECE : toThousandths(line.stockPerUnit ?? '1');
  const weightOf = (thousandths: number): string =>
    fromThousandths(shareMinor(thousandths, weightOfOne, ONE_PIECE));
  const shareOf = (weight: string): number =>
    weight === weightOf(available)
      ? available
      : shareMinor(toThousandths(weight || '0'), ONE_PIECE, weightOfOne);

  // What was typed stays until a button changes the share, although the share may round it.
  const [typed, setTyped] = useState('');
  const shown = shareOf(typed) === chosen ? typed : weightOf(chosen);
  const type = (weight: string): void => {
    setTyped(weight);
    onChoose(shareOf(weight));
  };
  const whole = quantityText({ quantity: weightOf(available), unit: line.unit }, locale);

  return (
    <>
      <DecimalField
        label={t('sell.weightOf', { name: localLineTitle(line) })}
        isLabelHidden
        placeholder="0"
        kind={weightKind(locale)}
        value={shown}
        onChange={type}
      />
      <span className="amount">{t('sell.ofAvailable', { available: whole })}</span>
    </>
  );
}
