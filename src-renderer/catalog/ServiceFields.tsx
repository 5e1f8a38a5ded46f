import type { ReactNode } from 'react';
import { isInTeam } from '../../src-shared/appointments/services.ts';
import {
  ASSIGNMENTS,
  ITEM_KINDS,
  type ItemKind,
  localName,
} from '../../src-shared/catalog/catalog.ts';
import { t } from '../../src-shared/messages/translate.ts';
import type { RecordFields } from '../../src-shared/operations/entities.ts';
import { ChipsField, SelectField } from '../controls/fields.tsx';
import {
  OptionalMoneyField,
  OptionalWholeNumberField,
  WholeNumberField,
} from '../controls/number-fields.tsx';
import { optionsOf } from '../controls/Segmented.tsx';
import type { Draft } from '../controls/use-draft.ts';
import { useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';

type ItemDraft = Draft<RecordFields<'items'>>;

const MAX_SERVICES = 1000;

export function KindField(field: { value: ItemKind; onChange(kind: ItemKind): void }): ReactNode {
  return (
    <SelectField
      label={t('items.kind')}
      options={ITEM_KINDS.map((value) => ({ value, label: t(`itemKinds.${value}`) }))}
      {...field}
    />
  );
}

/** For a store that takes appointments: what kind of item it is, and the terms that go with that. */
export function ServiceFields({ draft }: { draft: ItemDraft }): ReactNode {
  const { kind, durationMinutes = null, assignment = 'single' } = draft.values;
  return (
    <>
      <div className="columns">
        <KindField {...draft.bind('kind')} />
        {kind === 'service' && (
          <>
            <OptionalWholeNumberField
              label={t('fields.durationMinutes')}
              value={durationMinutes}
              onChange={(minutes) => draft.set({ durationMinutes: minutes })}
            />
            <SelectField
              label={t('services.assignment')}
              options={ASSIGNMENTS.map((value) => ({ value, label: t(`assignments.${value}`) }))}
              value={assignment}
              onChange={(chosen) => draft.set({ assignment: chosen })}
            />
          </>
        )}
      </div>
      {kind === 'service' && durationMinutes === null && (
        <p className="muted small">{t('services.durationHint')}</p>
      )}
      {kind === 'service' && durationMinutes !== null && <Providers draft={draft} />}
      {kind === 'package' && <Contents draft={draft} />}
    </>
  );
}

function Providers({ draft }: { draft: ItemDraft }): ReactNode {
  const { staff, settings } = useSession();
  const { assignment, team = '', providerCount = 2, providers = [] } = draft.values;
  const present = staff.filter(({ active }) => active);
  const teams = [...new Set(present.flatMap(({ schedule }) => schedule?.teams ?? []))];
  const termsOf = (id: string): (typeof providers)[number] =>
    providers.find((each) => each.id === id) ?? { id, priceMinor: null, durationMinutes: null };
  const setTerms = (terms: (typeof providers)[number]): void =>
    draft.set({
      providers: providers.some(({ id }) => id === terms.id)
        ? providers.map((each) => (each.id === terms.id ? terms : each))
        : [...providers, terms],
    });
  const listed = present.filter((member) =>
    assignment === 'team' ? isInTeam(member, team) : providers.some(({ id }) => id === member.id),
  );
  return (
    <>
      {assignment === 'team' ? (
        <SelectField
          label={t('services.team')}
          options={[
            { value: '', label: teams.length > 0 ? '' : t('services.noTeams') },
            ...teams.map((value) => ({ value, label: value })),
          ]}
          value={team}
          onChange={(chosen) => draft.set({ team: chosen })}
        />
      ) : (
        <ChipsField
          label={t('services.providers')}
          options={optionsOf(present)}
          value={providers.map(({ id }) => id)}
          onChange={(ids) => draft.set({ providers: ids.map(termsOf) })}
        />
      )}
      {assignment !== 'team' && providers.length === 0 && (
        <p className="muted small">{t('services.anyoneHint')}</p>
      )}
      {assignment === 'multiple' && (
        <WholeNumberField
          label={t('fields.providerCount')}
          value={providerCount}
          onChange={(count) => draft.set({ providerCount: count })}
        />
      )}
      {listed.map(({ id, name }) => (
        <div key={id} className="columns">
          <OptionalMoneyField
            label={t('services.ownPrice', { name })}
            placeholder={t('services.usual')}
            money={settings}
            value={termsOf(id).priceMinor}
            onChange={(priceMinor) => setTerms({ ...termsOf(id), priceMinor })}
          />
          <OptionalWholeNumberField
            label={t('services.ownMinutes', { name })}
            placeholder={t('services.usual')}
            value={termsOf(id).durationMinutes}
            onChange={(durationMinutes) => setTerms({ ...termsOf(id), durationMinutes })}
          />
        </div>
      ))}
    </>
  );
}

function Contents({ draft }: { draft: ItemDraft }): ReactNode {
  const { data: services = [] } = useQuery(
    'catalog.items',
    { onlyServices: true, includeInactive: true, limit: MAX_SERVICES },
    ['items'],
  );
  const { contents = [] } = draft.values;
  const nameOf = (itemId: string): string =>
    localName(
      services.find(({ id }) => id === itemId) ?? { name: t('errors.record_not_found'), names: {} },
    );
  const ids = [...new Set([...services, ...contents].map(({ id }) => id))];
  return (
    <>
      <ChipsField
        label={t('packages.contents')}
        options={ids.map((value) => ({ value, label: nameOf(value) }))}
        value={contents.map(({ id }) => id)}
        onChange={(chosen) =>
          draft.set({
            contents: chosen.map(
              (id) => contents.find((each) => each.id === id) ?? { id, count: 5 },
            ),
          })
        }
      />
      <div className="columns">
        {contents.map(({ id, count }, position) => (
          <WholeNumberField
            key={id}
            label={`${t('fields.count')}: ${nameOf(id)}`}
            value={count}
            onChange={(changed) =>
              draft.set({ contents: contents.with(position, { id, count: changed }) })
            }
          />
        ))}
      </div>
    </>
  );
}
