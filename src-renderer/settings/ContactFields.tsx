import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { type FieldProps, TextField } from '../controls/fields.tsx';

type Text = Pick<FieldProps<string>, 'value' | 'onChange'>;

export function ContactFields({ phone, email }: { phone: Text; email: Text }): ReactNode {
  return (
    <div className="columns">
      <TextField label={t('fields.phone')} inputMode="tel" dir="ltr" {...phone} />
      <TextField label={t('fields.email')} inputMode="email" dir="ltr" {...email} />
    </div>
  );
}
