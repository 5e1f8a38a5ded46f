import { type ReactNode, useMemo } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { SelectField } from '../controls/fields.tsx';
import type { Draft } from '../controls/use-draft.ts';
import {
  cashRoundingOptions,
  currencyOptions,
  localeOptions,
  timeZoneOptions,
} from './regional-options.ts';

export interface Regional {
  currency: string;
  locale: string;
  timeZone: string;
  cashRoundingMinor: number;
}

interface RegionalFieldsProps {
  draft: Pick<Draft<Regional>, 'values' | 'bind'>;
  isCurrencyFixed: boolean;
}

export function RegionalFields({ draft, isCurrencyFixed }: RegionalFieldsProps): ReactNode {
  const { currency, locale, timeZone, cashRoundingMinor } = draft.values;
  const currencies = useMemo(() => currencyOptions(), []);
  const locales = useMemo(() => localeOptions(locale, currency), [locale, currency]);
  const timeZones = useMemo(() => timeZoneOptions(timeZone), [timeZone]);
  return (
    <>
      <div className="columns">
        <SelectField
          label={t('fields.currency')}
          options={currencies}
          disabled={isCurrencyFixed}
          {...draft.bind('currency')}
        />
        <SelectField label={t('fields.locale')} options={locales} {...draft.bind('locale')} />
      </div>
      <div className="columns">
        <SelectField label={t('fields.timeZone')} options={timeZones} {...draft.bind('timeZone')} />
        <SelectField
          label={t('fields.cashRoundingMinor')}
          options={cashRoundingOptions(cashRoundingMinor, { currency, locale })}
          {...draft.bind('cashRoundingMinor')}
        />
      </div>
    </>
  );
}
