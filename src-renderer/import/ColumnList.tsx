import type { ReactNode } from 'react';
import {
  columnLetter,
  IMPORT_FIELDS,
  type ImportField,
  type ImportPreview,
} from '../../src-shared/import/import.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { SelectField } from '../controls/fields.tsx';

interface ColumnListProps {
  preview: ImportPreview;
  positions: readonly number[];
  onChange(position: number, field: ImportField | null): void;
}

export function ColumnList({ preview, positions, onChange }: ColumnListProps): ReactNode {
  const options = [
    { value: null, label: t('import.leaveOut') },
    ...IMPORT_FIELDS[preview.subject].map((value) => ({
      value,
      label: t(`importFields.${value}`),
    })),
  ];
  return (
    <ul className="list">
      {positions.map((position) => {
        const { header = '', field = null, examples = [] } = preview.columns[position] ?? {};
        const label = header || t('import.column', { letter: columnLetter(position) });
        return (
          <li key={position} className="list-row import-column">
            <span className="grow">
              <strong className="one-line">{label}</strong>
              <span className="muted small one-line">{examples.join(' · ')}</span>
            </span>
            <SelectField<ImportField | null>
              label={label}
              isLabelHidden
              options={options}
              value={field}
              onChange={(chosen) => onChange(position, chosen)}
            />
          </li>
        );
      })}
    </ul>
  );
}
