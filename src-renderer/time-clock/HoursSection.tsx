import { Clock, Plus, ReceiptText } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { daySchema } from '../../src-shared/contracts/values.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { businessDayOf } from '../../src-shared/reports/business-days.ts';
import { instantOf, wallTimeOf } from '../../src-shared/settings/store-calendar.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import { type Punch, PUNCH_KINDS } from '../../src-shared/time-clock/punch.ts';
import { durationText, type TimeCard } from '../../src-shared/time-clock/time-cards.ts';
import { Button } from '../controls/Button.tsx';
import { DayField } from '../controls/DayField.tsx';
import { Empty } from '../controls/Empty.tsx';
import { SelectField, TextField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { IconButton } from '../controls/IconButton.tsx';
import { optionsOf } from '../controls/Segmented.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { useDraft } from '../controls/use-draft.ts';
import { PrintoutDialog } from '../printing/PrintoutDialog.tsx';
import { run } from '../till/commands.ts';
import { useSession } from '../till/session.ts';
import { useNow } from '../till/use-now.ts';
import { useQuery } from '../till/use-query.ts';

/** The punch to change, or what a new one starts as. */
type Entering = Pick<Punch, 'kind' | 'time'> & { id?: string; staffId: string };

export function HoursSection(): ReactNode {
  const { settings, me } = useSession();
  const now = useNow();
  const today = businessDayOf(now, settings);
  const [day, setDay] = useState(today);
  const [entering, setEntering] = useState<Entering | null>(null);
  const isDay = daySchema.safeParse(day).success;
  const { data: cards } = useQuery('timeClock.cards', isDay ? { day } : null, ['punches']);
  const addPunch = (): void =>
    setEntering({
      staffId: me.id,
      kind: 'in',
      time: isDay && day !== today ? instantOf(`${day}T12:00`, settings.timeZone) : now,
    });

  return (
    <>
      <div className="row">
        <DayField value={day} onChange={(chosen) => setDay(chosen ?? today)} />
        <Button icon={Plus} onClick={addPunch}>
          {t('timeClock.addPunch')}
        </Button>
      </div>
      {cards?.length === 0 && (
        <Empty icon={Clock} title={t('timeClock.empty')} advice={t('timeClock.emptyAdvice')} />
      )}
      {cards?.map((card) => (
        <CardRow key={card.punches[0]?.id} card={card} onEnter={setEntering} />
      ))}
      {entering && <PunchDialog entering={entering} onClose={() => setEntering(null)} />}
    </>
  );
}

function CardRow({
  card,
  onEnter,
}: {
  card: TimeCard;
  onEnter(entering: Entering): void;
}): ReactNode {
  const { settings } = useSession();
  const dialog = useDialog<'slip'>();
  const { person, state, punches } = card;
  const missing = punches[0]?.kind === 'in' ? 'out' : 'in';
  return (
    <section className="card stack" aria-label={person.name}>
      <div className="row">
        <h3 className="grow">{person.name}</h3>
        <span className={`tag ${state === 'unfinished' ? 'attention' : ''}`}>
          {state === 'done'
            ? t('timeClock.worked', { hours: durationText(card.workedMs) })
            : t(`cardStates.${state}`)}
        </span>
        <IconButton
          icon={ReceiptText}
          label={t('timeClock.slip')}
          onClick={dialog.opener('slip')}
        />
      </div>
      {dialog.current && (
        <PrintoutDialog
          title={t('timeClock.slip')}
          printout={{
            type: 'waiter',
            staffId: person.id,
            day: businessDayOf(card.startedAt, settings),
          }}
          onClose={dialog.close}
        />
      )}
      <div className="row wrap punches">
        {punches.map(({ id, kind, time, reason }) => (
          <Button
            key={id}
            title={reason ?? undefined}
            onClick={() => onEnter({ id, kind, time, staffId: person.id })}
          >
            {t(`punches.${kind}`)} <small>{formatTime(time, 'brief', settings)}</small>
            {reason !== null && <small>{t('timeClock.corrected')}</small>}
          </Button>
        ))}
        {state !== 'done' && (
          <Button
            icon={Plus}
            onClick={() =>
              onEnter({
                kind: missing,
                time: punches.at(-1)?.time ?? card.startedAt,
                staffId: person.id,
              })
            }
          >
            {t(`punches.${missing}`)}
          </Button>
        )}
      </div>
    </section>
  );
}

function PunchDialog({ entering, onClose }: { entering: Entering; onClose(): void }): ReactNode {
  const { settings, staff } = useSession();
  const { id: removedId = null } = entering;
  const draft = useDraft({
    staffId: entering.staffId,
    kind: entering.kind,
    wallTime: wallTimeOf(entering.time, settings.timeZone),
    reason: '',
  });
  const { staffId, kind, wallTime, reason } = draft.values;
  const save = async (): Promise<unknown> => {
    // When the clocks go back, an hour comes twice. A time that was not edited stays the one it was.
    const time = draft.changed().wallTime ? instantOf(wallTime, settings.timeZone) : entering.time;
    return run('timeClock.correct', { removedId, added: { staffId, kind, time }, reason });
  };
  const remove = {
    label: t('actions.delete'),
    onPress: () => run('timeClock.correct', { removedId, reason }).then(onClose),
  };

  return (
    <FormDialog
      title={t(removedId ? 'timeClock.changePunch' : 'timeClock.addPunch')}
      size="small"
      secondAction={removedId ? remove : undefined}
      onSubmit={save}
      onClose={onClose}
    >
      <SelectField
        label={t('columns.staff')}
        options={optionsOf(staff)}
        {...draft.bind('staffId')}
      />
      <SelectField
        label={t('columns.what')}
        options={PUNCH_KINDS.map((value) => ({ value, label: t(`punches.${value}`) }))}
        {...draft.bind('kind')}
      />
      <TextField
        type="datetime-local"
        label={t('columns.time')}
        required
        min="2000-01-01T00:00"
        max="2999-12-31T23:59"
        {...draft.bind('wallTime')}
      />
      <TextField label={t('fields.reason')} required {...draft.bind('reason')} />
    </FormDialog>
  );
}
