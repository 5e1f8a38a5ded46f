import { Fragment, type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { changesBetween } from '../../src-shared/operations/field-changes.ts';
import { SETTINGS_ID } from '../../src-shared/settings/settings.ts';
import { TIP_POOLINGS, type TipPool } from '../../src-shared/settings/tip-pool.ts';
import { CheckField } from '../controls/fields.tsx';
import { Form } from '../controls/Form.tsx';
import { WholeNumberField } from '../controls/number-fields.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { showToast } from '../controls/Toasts.tsx';
import { run } from '../till/commands.ts';
import { useFeature, useSession } from '../till/session.ts';

export function TipPoolSection(): ReactNode {
  const { tipPool } = useSession().settings;
  // Starts afresh once saved, so that the next save is compared with what is stored.
  return <TipPoolForm key={JSON.stringify(tipPool)} stored={tipPool} />;
}

function TipPoolForm({ stored }: { stored: TipPool | undefined }): ReactNode {
  const staff = useSession().staff.filter(({ active }) => active);
  const hasHours = useFeature('timeClock');
  const [by, setBy] = useState<TipPool['by'] | 'none'>(stored?.by ?? 'none');
  const [shares, setShares] = useState(stored?.shares ?? {});
  const ways = (['none', ...TIP_POOLINGS] as const).filter(
    (way) => way !== 'hours' || hasHours || by === way,
  );
  const save = async (): Promise<void> => {
    const changes = changesBetween(
      { tipPool: stored },
      { tipPool: by === 'none' ? undefined : { by, shares } },
    );
    await run('records.update', { kind: 'settings', id: SETTINGS_ID, changes });
    showToast('done', t('actions.saved'));
  };

  return (
    <Form submitLabel={t('actions.save')} onSubmit={save}>
      <Segmented
        label={t('sections.tipPool')}
        options={ways.map((value) => ({ value, label: t(`tipPoolings.${value}`) }))}
        value={by}
        onChange={setBy}
      />
      <p className="muted">{t(`tipPoolAdvice.${by}`)}</p>
      <div className="columns">
        {staff.map(({ id, name }) => (
          <Fragment key={id}>
            {by === 'hours' && (
              <CheckField
                label={name}
                value={shares[id] !== 0}
                onChange={(isIn) => setShares({ ...shares, [id]: Number(isIn) })}
              />
            )}
            {by === 'shares' && (
              <WholeNumberField
                label={name}
                value={shares[id] ?? 1}
                onChange={(count) => setShares({ ...shares, [id]: count })}
              />
            )}
          </Fragment>
        ))}
      </div>
    </Form>
  );
}
