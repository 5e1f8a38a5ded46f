import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { changesBetween } from '../../src-shared/operations/field-changes.ts';
import {
  FEATURES,
  type FeatureSettings,
  hasFeature,
  settingsOfKind,
} from '../../src-shared/settings/features.ts';
import { SETTINGS_ID } from '../../src-shared/settings/settings.ts';
import { CheckField } from '../controls/fields.tsx';
import { Form } from '../controls/Form.tsx';
import { showToast } from '../controls/Toasts.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { run } from '../till/commands.ts';
import { useSession } from '../till/session.ts';
import { ShopKindField } from './ShopKindField.tsx';

export function FeaturesSection(): ReactNode {
  const { kind, features, takesAppointments } = useSession().settings;
  const stored = { kind, features, takesAppointments };
  // Starts afresh once saved, so that the next save is compared with what is stored.
  return <FeaturesForm key={JSON.stringify(stored)} stored={stored} />;
}

function FeaturesForm({ stored }: { stored: FeatureSettings }): ReactNode {
  const draft = useDraft(stored);
  const { values } = draft;

  const save = async (): Promise<void> => {
    const changes = changesBetween(stored, values);
    await run('records.update', { kind: 'settings', id: SETTINGS_ID, changes });
    showToast('done', t('actions.saved'));
  };

  return (
    <Form submitLabel={t('actions.save')} onSubmit={save}>
      <ShopKindField value={values.kind} onChange={(kind) => draft.set(settingsOfKind(kind))} />
      <p className="muted">{t('shopKinds.advice')}</p>
      <div>
        {FEATURES.map((feature) => (
          <CheckField
            key={feature}
            label={t(`features.${feature}`)}
            value={hasFeature(values, feature)}
            onChange={(isOn) => draft.set({ features: { ...values.features, [feature]: isOn } })}
          />
        ))}
        <CheckField
          label={t('calendar.turnOn')}
          value={values.takesAppointments ?? false}
          onChange={(takesAppointments) => draft.set({ takesAppointments })}
        />
      </div>
    </Form>
  );
}
