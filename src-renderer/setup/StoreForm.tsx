import { type ReactNode, useMemo } from 'react';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { taxRateKind } from '../../src-shared/money/typed-number.ts';
import { settingsOfKind } from '../../src-shared/settings/features.ts';
import type { Settings } from '../../src-shared/settings/settings.ts';
import { Doorway } from '../controls/Doorway.tsx';
import { CheckField, SelectField, TextField } from '../controls/fields.tsx';
import { Form } from '../controls/Form.tsx';
import { DecimalField } from '../controls/number-fields.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { countryOptions } from '../settings/regional-options.ts';
import { RegionalFields } from '../settings/RegionalFields.tsx';
import { ShopKindField } from '../settings/ShopKindField.tsx';
import { PinField } from '../staff/PinField.tsx';
import { showRecoveryCode } from '../staff/recovery-code.ts';
import { run } from '../till/commands.ts';
import { defaultsFor, likelyCountry } from './store-defaults.ts';

interface StoreFormProps {
  /** A store that was made on a server, and that this till is the first to join. */
  joined?: Settings;
  back?: ReactNode;
}

export function StoreForm({ joined, back }: StoreFormProps): ReactNode {
  const countries = useMemo(() => countryOptions(), []);
  const draft = useDraft({
    ...defaultsFor(likelyCountry(joined?.currency), joined?.currency),
    name: joined?.name ?? '',
    ...settingsOfKind('counter'),
    takesCards: true,
    ownerName: '',
    pin: '',
    repeatedPin: '',
  });

  const create = async (): Promise<void> => {
    const {
      taxName,
      taxPercent,
      taxInclusive,
      takesCards,
      ownerName,
      pin,
      repeatedPin,
      ...settings
    } = draft.values;
    if (pin !== repeatedPin) throw new Refusal('pins_differ');
    const tax = { name: taxName, ratePercent: taxPercent, inclusive: taxInclusive };
    const recoveryCode = await run('setup.createStore', {
      settings,
      tax: taxPercent === '' ? null : tax,
      takesCards,
      owner: { name: ownerName, pin },
    });
    showRecoveryCode(recoveryCode);
  };

  return (
    <Doorway title={t('setup.create')}>
      <div className="card">
        <Form submitLabel={t('setup.openTill')} onSubmit={create} aside={back}>
          <div className="columns">
            <TextField label={t('store.name')} required {...draft.bind('name')} />
            <SelectField
              label={t('fields.country')}
              options={countries}
              value={draft.values.country}
              onChange={(country) => draft.set(defaultsFor(country, joined?.currency))}
            />
          </div>
          <ShopKindField
            value={draft.values.kind}
            onChange={(kind) => draft.set(settingsOfKind(kind))}
          />
          <RegionalFields draft={draft} isCurrencyFixed={joined !== undefined} />
          <div className="columns">
            <TextField label={t('setup.taxName')} {...draft.bind('taxName')} />
            <DecimalField
              key={`${draft.values.country} ${draft.values.locale}`}
              label={t('setup.taxRate')}
              placeholder={t('setup.noTax')}
              kind={taxRateKind(draft.values.locale)}
              {...draft.bind('taxPercent')}
            />
            <CheckField label={t('taxes.inclusive')} {...draft.bind('taxInclusive')} />
          </div>
          <CheckField label={t('setup.takesCards')} {...draft.bind('takesCards')} />
          <div className="columns">
            <TextField label={t('setup.ownerName')} required {...draft.bind('ownerName')} />
            <PinField label={t('staff.newPin')} required {...draft.bind('pin')} />
            <PinField label={t('staff.repeatPin')} required {...draft.bind('repeatedPin')} />
          </div>
        </Form>
      </div>
    </Doorway>
  );
}
