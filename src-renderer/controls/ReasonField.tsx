import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { type ReasonKind, reasonsFor } from '../../src-shared/settings/reasons.ts';
import { useSession } from '../till/session.ts';
import { Button } from './Button.tsx';
import { TextField } from './fields.tsx';

interface ReasonFieldProps {
  kind: ReasonKind;
  value: string;
  isOptional?: boolean;
  onChange(reason: string): void;
}

/** One tap picks a reason from the shop's list. Any other reason can be typed. */
export function ReasonField({ kind, isOptional, ...field }: ReasonFieldProps): ReactNode {
  const reasons = reasonsFor(kind, useSession().settings.reasons);
  return (
    <div className="stack reasons">
      <TextField label={t('fields.reason')} required={!isOptional} data-autofocus {...field} />
      <div className="row wrap">
        {reasons.map((reason) => (
          <Button
            key={reason}
            aria-pressed={reason === field.value}
            onClick={() => field.onChange(reason)}
          >
            {reason}
          </Button>
        ))}
      </div>
    </div>
  );
}
