import type { ReactNode } from 'react';
import { LANGUAGE_NAMES, LANGUAGES, t } from '../../src-shared/messages/translate.ts';
import { TextField } from '../controls/fields.tsx';

interface NameFieldsProps {
  value: Record<string, string>;
  onChange(names: Record<string, string>): void;
}

/** A till shows the name in its own language where there is one. */
export function NameFields({ value, onChange }: NameFieldsProps): ReactNode {
  return (
    <details>
      <summary>{t('items.otherLanguages')}</summary>
      <div className="columns">
        {LANGUAGES.map((language) => (
          <TextField
            key={language}
            label={LANGUAGE_NAMES[language]}
            lang={language}
            dir="auto"
            value={value[language] ?? ''}
            onChange={(name) => onChange({ ...value, [language]: name })}
          />
        ))}
      </div>
    </details>
  );
}
