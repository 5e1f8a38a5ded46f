import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import {
  GENERIC_MODEL,
  GENERIC_SETTINGS,
  type ModelSettings,
  PAPER_COLUMNS,
  type Printer,
  PRINTER_LANGUAGES,
  type PrinterModel,
} from '../../src-shared/printing/printer.ts';
import { CheckField, SelectField } from '../controls/fields.tsx';
import { WholeNumberField } from '../controls/number-fields.tsx';
import { optionsOf } from '../controls/Segmented.tsx';
import type { Draft } from '../controls/use-draft.ts';

export type PrinterDraft = Draft<Omit<Printer, 'id'> & { id?: string }>;

const LANGUAGE_NAMES = {
  'esc-pos': 'ESC/POS',
  'star-prnt': 'StarPRNT',
  'star-line': 'Star Line',
  'star-graphic': 'Star Graphic',
};

/** The fields that change when this model is chosen. */
export function withModel(
  models: readonly PrinterModel[],
  model: string,
): ModelSettings & { model: string } {
  return { model, ...(models.find(({ id }) => id === model)?.settings ?? GENERIC_SETTINGS) };
}

interface ModelFieldsProps {
  draft: PrinterDraft;
  models: readonly PrinterModel[];
}

export function ModelFields({ draft, models }: ModelFieldsProps): ReactNode {
  const { model, language } = draft.values;
  const hasNoFonts = language === 'star-graphic';
  return (
    <>
      <div className="columns">
        <SelectField
          label={t('fields.model')}
          options={[{ value: GENERIC_MODEL, label: t('printer.generic') }, ...optionsOf(models)]}
          value={model}
          onChange={(chosen) => draft.set(withModel(models, chosen))}
        />
        <SelectField
          label={t('printer.paper')}
          options={PAPER_COLUMNS.map((value) => ({ value, label: t(`printer.columns${value}`) }))}
          {...draft.bind('columns')}
        />
      </div>
      {hasNoFonts && <p className="muted small">{t('printer.hasNoFonts')}</p>}
      <details>
        <summary>{t('printer.moreSettings')}</summary>
        <div className="columns">
          <SelectField
            label={t('printer.language')}
            disabled={model !== GENERIC_MODEL}
            options={PRINTER_LANGUAGES.map((value) => ({ value, label: LANGUAGE_NAMES[value] }))}
            {...draft.bind('language')}
          />
          {!hasNoFonts && (
            <WholeNumberField label={t('fields.feedLines')} {...draft.bind('feedLines')} />
          )}
        </div>
        <div className="columns checks">
          <CheckField label={t('printer.hasCutter')} {...draft.bind('hasCutter')} />
          {!hasNoFonts && (
            <CheckField label={t('printer.picturesOnly')} {...draft.bind('picturesOnly')} />
          )}
        </div>
      </details>
    </>
  );
}
