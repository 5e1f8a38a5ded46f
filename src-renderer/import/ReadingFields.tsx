import type { ReactNode } from 'react';
import {
  LEGACY_CODE_PAGES,
  type DecimalMark,
  IMPORT_SUBJECTS,
  type ImportChoices,
  type ImportPreview,
} from '../../src-shared/import/import.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { SelectField } from '../controls/fields.tsx';

interface FieldsProps {
  preview: ImportPreview;
  choices: ImportChoices;
  onChange(changes: ImportChoices): void;
}

const MAX_HEADER_ROW = 30;

export function DecimalMarkField({ choices, onChange }: Omit<FieldsProps, 'preview'>): ReactNode {
  return (
    <SelectField<DecimalMark | undefined>
      label={t('import.decimalMark')}
      options={[
        { value: undefined, label: t('import.undecided') },
        { value: '.', label: t('import.point') },
        { value: ',', label: t('import.comma') },
      ]}
      value={choices.decimalMark}
      onChange={(decimalMark) => onChange({ decimalMark })}
    />
  );
}

/** Another sheet, header or subject has other columns, so what was said about these is dropped. */
export function ReadingFields({ preview, onChange }: Omit<FieldsProps, 'choices'>): ReactNode {
  const rowCount = Math.max(MAX_HEADER_ROW, preview.headerRow) + 1;
  return (
    <div className="columns">
      <SelectField
        label={t('import.subject')}
        options={IMPORT_SUBJECTS.map((value) => ({ value, label: t(`sections.${value}`) }))}
        value={preview.subject}
        onChange={(subject) => onChange({ subject, columns: {} })}
      />
      {preview.sheets.length > 1 && (
        <SelectField
          label={t('import.sheet')}
          options={preview.sheets.map((value) => ({ value, label: value }))}
          value={preview.sheet}
          onChange={(sheet) =>
            onChange({ sheet, headerRow: undefined, subject: undefined, columns: {} })
          }
        />
      )}
      <SelectField
        label={t('fields.headerRow')}
        options={Array.from({ length: rowCount }, (_, value) => ({ value, label: String(value) }))}
        value={preview.headerRow}
        onChange={(headerRow) => onChange({ headerRow, columns: {} })}
      />
      {preview.encoding && (
        <SelectField
          label={t('import.encoding')}
          options={LEGACY_CODE_PAGES.map((value) => ({ value, label: t(`codePages.${value}`) }))}
          value={preview.encoding}
          onChange={(encoding) => onChange({ encoding })}
        />
      )}
    </div>
  );
}
