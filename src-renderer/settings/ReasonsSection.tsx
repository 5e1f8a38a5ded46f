import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { changesBetween } from '../../src-shared/operations/field-changes.ts';
import { REASON_KINDS, reasonsFor } from '../../src-shared/settings/reasons.ts';
import type { Settings } from '../../src-shared/settings/settings.ts';
import { Form } from '../controls/Form.tsx';
import { ListField } from '../controls/ListField.tsx';
import { showToast } from '../controls/Toasts.tsx';
import { run } from '../till/commands.ts';
import { useSession } from '../till/session.ts';

export function ReasonsSection(): ReactNode {
  const { settings } = useSession();
  // Starts afresh once saved, so that the next save is compared with what is stored.
  return <ReasonsForm key={JSON.stringify(settings.reasons)} settings={settings} />;
}

function ReasonsForm({ settings }: { settings: Settings }): ReactNode {
  const [reasons, setReasons] = useState(settings.reasons);
  const save = async (): Promise<void> => {
    const changes = changesBetween({ reasons: settings.reasons }, { reasons });
    await run('records.update', { kind: 'settings', id: settings.id, changes });
    showToast('done', t('actions.saved'));
  };

  return (
    <Form submitLabel={t('actions.save')} onSubmit={save}>
      <p className="muted">{t('reasonKinds.advice')}</p>
      {REASON_KINDS.map((kind) => (
        <ListField
          key={kind}
          label={t(`reasonKinds.${kind}`)}
          value={reasonsFor(kind, reasons)}
          onChange={(list) => setReasons({ ...reasons, [kind]: list })}
        />
      ))}
    </Form>
  );
}
