import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { whenUsed } from '../settings/when-used.ts';

interface DescriptionFieldProps {
  value: string | undefined;
  onChange(description: string | undefined): void;
}

/** Folded away, since a description is for web shops and menus and is never shown at the till. */
export function DescriptionField(props: DescriptionFieldProps): ReactNode {
  const { value, onChange } = whenUsed(props, '');
  return (
    <details>
      <summary>{t('fields.description')}</summary>
      <div className="field">
        <textarea
          className="input"
          aria-label={t('fields.description')}
          dir="auto"
          rows={3}
          maxLength={1000}
          value={value}
          onChange={(event) => onChange(event.target.value)}
        />
      </div>
    </details>
  );
}
