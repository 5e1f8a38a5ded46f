import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { percentKind } from '../../src-shared/money/typed-number.ts';
import { SelectField } from '../controls/fields.tsx';
import { DecimalField, MoneyField } from '../controls/number-fields.tsx';
import type { Draft } from '../controls/use-draft.ts';
import { useSession } from '../till/session.ts';

type MeasureDraft = Pick<
  Draft<{ isPercent: boolean; percent: string; amountMinor: number }>,
  'values' | 'bind'
>;

/** The size of a saved discount or service charge. */
export function MeasureFields({ draft }: { draft: MeasureDraft }): ReactNode {
  const { settings } = useSession();
  const kinds = [
    { value: true, label: t('discountKinds.percent') },
    { value: false, label: t('discountKinds.amount') },
  ];
  return (
    <div className="columns">
      <SelectField label={t('items.kind')} options={kinds} {...draft.bind('isPercent')} />
      {draft.values.isPercent ? (
        <DecimalField
          label={t('fields.percent')}
          required
          kind={percentKind(settings.locale)}
          {...draft.bind('percent')}
        />
      ) : (
        <MoneyField
          label={t('fields.amountMinor')}
          money={settings}
          {...draft.bind('amountMinor')}
        />
      )}
    </div>
  );
}
