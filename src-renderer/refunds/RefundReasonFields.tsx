import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { REFUND_REASONS, type RefundRequest } from '../../src-shared/orders/refund.ts';
import { reasonsFor } from '../../src-shared/settings/reasons.ts';
import { SelectField, TextField } from '../controls/fields.tsx';
import { useSession } from '../till/session.ts';

type Grounds = Pick<RefundRequest, 'reason' | 'reasonText'>;

/** The standard reasons, which the API knows by name, and then the shop's own. */
export function RefundReasonFields({
  value,
  onChange,
}: {
  value: Grounds;
  onChange(grounds: Partial<Grounds>): void;
}): ReactNode {
  const own = reasonsFor('refund', useSession().settings.reasons);
  const standard = REFUND_REASONS.map((reason) => ({
    value: reason as string,
    label: t(`refundReasons.${reason}`),
  }));
  const options = standard.toSpliced(-1, 0, ...own.map((text) => ({ value: text, label: text })));
  const isOwn = value.reason === 'OTHER' && own.includes(value.reasonText);

  const choose = (chosen: string): void => {
    const reason = REFUND_REASONS.find((each) => each === chosen);
    const typed = isOwn ? '' : value.reasonText;
    onChange(reason ? { reason, reasonText: typed } : { reason: 'OTHER', reasonText: chosen });
  };

  return (
    <div className="columns">
      <SelectField
        label={t('fields.reason')}
        options={options}
        value={isOwn ? value.reasonText : value.reason}
        onChange={choose}
      />
      <TextField
        label={t('fields.reasonText')}
        value={value.reasonText}
        onChange={(reasonText) => onChange({ reasonText })}
      />
    </div>
  );
}
