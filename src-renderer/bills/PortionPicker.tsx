import { Minus, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { fromThousandths, sumThousandths } from '../../src-shared/money/quantity.ts';
import {
  leftOf,
  type Line,
  localLineTitle,
  type Portion,
  quantityText,
} from '../../src-shared/orders/line.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { useSession } from '../till/session.ts';

interface PortionPickerProps {
  lines: readonly Line[];
  /** What has been paid for or returned already. */
  taken: readonly Portion[];
  value: Portion[];
  onChange(portions: Portion[]): void;
}

const ONE_PIECE = 1000;

/** Chooses how many of each line. A weighed line goes whole or not at all. */
export function PortionPicker({ lines, taken, value, onChange }: PortionPickerProps): ReactNode {
  const { locale } = useSession().settings;
  const set = (lineId: string, thousandths: number): void => {
    const others = value.filter((portion) => portion.lineId !== lineId);
    onChange(
      thousandths > 0 ? [...others, { lineId, quantity: fromThousandths(thousandths) }] : others,
    );
  };

  return (
    <ul className="list">
      {lines.map((line) => {
        const available = leftOf(line, taken);
        const chosen = sumThousandths(value.filter(({ lineId }) => lineId === line.id));
        const step = line.unit ? available : ONE_PIECE;
        const text = (thousandths: number): string =>
          quantityText({ ...line, quantity: fromThousandths(thousandths) }, locale);
        const name = localLineTitle(line);
        return (
          available > 0 && (
            <li key={line.id} className="list-row">
              <strong className="grow">{name}</strong>
              <IconButton
                icon={Minus}
                label={t('sell.fewerOf', { name })}
                outlined
                disabled={chosen === 0}
                onClick={() => set(line.id, chosen - step)}
              />
              <output className="amount">
                {t('sell.outOf', { chosen: text(chosen), available: text(available) })}
              </output>
              <IconButton
                icon={Plus}
                label={t('sell.moreOf', { name })}
                outlined
                disabled={chosen >= available}
                onClick={() => set(line.id, Math.min(available, chosen + step))}
              />
            </li>
          )
        );
      })}
    </ul>
  );
}
