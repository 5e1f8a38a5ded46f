import { type ReactNode, useMemo } from 'react';
import { DEFAULT_STEP_MINUTES } from '../../src-shared/appointments/services.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { CASH_ROUNDING_TIES } from '../../src-shared/money/cash.ts';
import { ROUNDING_MODES } from '../../src-shared/money/rounding.ts';
import { fieldsOf } from '../../src-shared/operations/entities.ts';
import { changesBetween } from '../../src-shared/operations/field-changes.ts';
import { TAX_ROUNDINGS } from '../../src-shared/pricing/basket.ts';
import { hasFeature } from '../../src-shared/settings/features.ts';
import type { Settings } from '../../src-shared/settings/settings.ts';
import { SelectField, TextArea, TextField } from '../controls/fields.tsx';
import { Form } from '../controls/Form.tsx';
import { MoneyField, WholeNumberField } from '../controls/number-fields.tsx';
import { PhotoField } from '../controls/PhotoField.tsx';
import { showToast } from '../controls/Toasts.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { run } from '../till/commands.ts';
import { useSession } from '../till/session.ts';
import { countryOptions, dayEndOptions } from './regional-options.ts';
import { RegionalFields } from './RegionalFields.tsx';
import { ScaleLabelFields } from './ScaleLabelFields.tsx';

export function StoreSettings(): ReactNode {
  const { settings } = useSession();
  // Starts afresh once saved, so that the next save is compared with what is stored.
  return <SettingsForm key={JSON.stringify(settings)} settings={settings} />;
}

function SettingsForm({ settings }: { settings: Settings }): ReactNode {
  const draft = useDraft(fieldsOf<'settings'>(settings));
  const countries = useMemo(() => countryOptions(), []);
  const save = async (): Promise<void> => {
    const changes = changesBetween(draft.original, draft.values);
    await run('records.update', { kind: 'settings', id: settings.id, changes });
    showToast('done', t('actions.saved'));
  };

  return (
    <Form submitLabel={t('actions.save')} onSubmit={save}>
      <div className="columns">
        <TextField label={t('store.name')} required {...draft.bind('name')} />
        <SelectField label={t('fields.country')} options={countries} {...draft.bind('country')} />
      </div>
      <RegionalFields draft={draft} isCurrencyFixed />
      <div className="columns">
        <TextField label={t('fields.postalAddress')} {...draft.bind('address')} />
        <TextField label={t('fields.taxNumber')} {...draft.bind('taxNumber')} />
      </div>
      <div className="columns">
        {hasFeature(settings, 'delivery') && (
          <MoneyField
            label={t('fields.deliveryFeeMinor')}
            money={settings}
            {...draft.bind('deliveryFeeMinor')}
          />
        )}
        <WholeNumberField label={t('fields.autoLockMinutes')} {...draft.bind('autoLockMinutes')} />
      </div>
      <div className="columns">
        <SelectField
          label={t('store.taxRounding')}
          options={TAX_ROUNDINGS.map((value) => ({ value, label: t(`rounding.${value}`) }))}
          {...draft.bind('taxRounding')}
        />
        <SelectField
          label={t('store.roundingMode')}
          options={ROUNDING_MODES.map((value) => ({ value, label: t(`rounding.${value}`) }))}
          {...draft.bind('roundingMode')}
        />
        <SelectField
          label={t('store.cashRoundingTies')}
          options={CASH_ROUNDING_TIES.map((value) => ({ value, label: t(`ties.${value}`) }))}
          {...draft.bind('cashRoundingTies')}
        />
      </div>
      <div className="columns">
        <TextArea label={t('fields.receiptHeader')} {...draft.bind('receiptHeader')} />
        <TextArea label={t('fields.receiptFooter')} {...draft.bind('receiptFooter')} />
      </div>
      {settings.takesAppointments && (
        <WholeNumberField
          label={t('fields.slotMinutes')}
          value={draft.values.slotMinutes ?? DEFAULT_STEP_MINUTES}
          onChange={(slotMinutes) => draft.set({ slotMinutes })}
        />
      )}
      <PhotoField purpose="logo" {...draft.bind('logo')} />
      <div className="columns">
        {hasFeature(settings, 'kitchen') && (
          <>
            <WholeNumberField label={t('fields.lateMinutes')} {...draft.bind('lateMinutes')} />
            <WholeNumberField label={t('fields.leadMinutes')} {...draft.bind('leadMinutes')} />
          </>
        )}
        <SelectField
          label={t('fields.dayEndsAt')}
          options={dayEndOptions(settings)}
          value={draft.values.dayEndsAt ?? '00:00'}
          onChange={(dayEndsAt) => draft.set({ dayEndsAt })}
        />
      </div>
      {hasFeature(settings, 'scales') && <ScaleLabelFields draft={draft} />}
    </Form>
  );
}
