import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { shareMinor } from '../../src-shared/money/minor.ts';
import { amountKind } from '../../src-shared/money/typed-number.ts';
import { AmountDialog } from '../controls/AmountDialog.tsx';
import { Button } from '../controls/Button.tsx';
import { useMoney, useSession } from '../till/session.ts';

const USUAL_PERCENTS = [10, 15, 20];

interface TipDialogProps {
  /** What the percentages are of. */
  baseMinor: number;
  onTip(tipMinor: number): void;
  onClose(): void;
}

export function TipDialog({ baseMinor, onTip, onClose }: TipDialogProps): ReactNode {
  const money = useMoney();
  const { settings } = useSession();
  const choose = (tipMinor: number) => (): void => {
    onTip(tipMinor);
    onClose();
  };
  return (
    <AmountDialog
      title={t('bill.tip')}
      label={t('bill.tip')}
      submitLabel={t('pay.addTip')}
      reading={{ kind: amountKind(settings, baseMinor), whyLarge: t('numbers.largeTip') }}
      onSubmit={async (tipMinor) => onTip(tipMinor)}
      onClose={onClose}
      aside={<Button onClick={choose(0)}>{t('pay.noTip')}</Button>}
    >
      <div className="choices tips">
        {USUAL_PERCENTS.map((percent) => (
          <Button key={percent} onClick={choose(shareMinor(baseMinor, percent, 100))}>
            {t('taxes.rate', { percent })}
            <small>{money(shareMinor(baseMinor, percent, 100))}</small>
          </Button>
        ))}
      </div>
    </AmountDialog>
  );
}
