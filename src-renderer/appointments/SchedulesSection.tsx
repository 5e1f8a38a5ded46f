import { Fragment, type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { changesBetween } from '../../src-shared/operations/field-changes.ts';
import { addDays } from '../../src-shared/settings/store-calendar.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import { type Schedule, scheduleSchema, type WeeklySpan } from '../../src-shared/staff/schedule.ts';
import type { StaffMember } from '../../src-shared/staff/staff.ts';
import { Button } from '../controls/Button.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { ListField } from '../controls/ListField.tsx';
import { optionsOf } from '../controls/Segmented.tsx';
import { showToast } from '../controls/Toasts.tsx';
import { CheckField, SelectField, TextField } from '../controls/fields.tsx';
import { type Draft, useDraft } from '../controls/use-draft.ts';
import { PartRows } from '../office/PartRows.tsx';
import { run } from '../till/commands.ts';
import { useSession } from '../till/session.ts';
import { weekdayText } from './clock-text.ts';
import './calendar.css';

const WEEKDAYS = [1, 2, 3, 4, 5, 6, 7];
const A_MONDAY = '2024-01-01';

const dayNameOf = (weekday: number): string => weekdayText(addDays(A_MONDAY, weekday - 1));

export function SchedulesSection(): ReactNode {
  const { staff } = useSession();
  const [editing, setEditing] = useState<StaffMember | null>(null);
  const detailOf = ({ schedule }: StaffMember): string => {
    const days = WEEKDAYS.filter((day) =>
      schedule?.hours.some(({ weekday }) => weekday === day),
    ).map(dayNameOf);
    return [days.join(', ') || t('schedules.none'), ...(schedule?.teams ?? [])].join(' · ');
  };
  return (
    <>
      <ul className="list">
        {staff
          .filter(({ active }) => active)
          .map((member) => (
            <li key={member.id}>
              <button type="button" className="list-row" onClick={() => setEditing(member)}>
                <span className="grow">
                  <strong>{member.name}</strong>
                  <span className="muted small">{detailOf(member)}</span>
                </span>
              </button>
            </li>
          ))}
      </ul>
      {editing && <ScheduleDialog member={editing} onClose={() => setEditing(null)} />}
    </>
  );
}

function ScheduleDialog({ member, onClose }: { member: StaffMember; onClose(): void }): ReactNode {
  const { menu, settings } = useSession();
  const draft = useDraft(member.schedule ?? scheduleSchema.parse({}));
  const save = async (): Promise<void> => {
    // A break with both of its times cleared is no break.
    const breaks = draft.values.breaks.filter(({ from, to }) => from || to);
    await run('appointments.setSchedule', {
      staffId: member.id,
      changes: changesBetween(draft.original, { ...draft.values, breaks }),
    });
    const starts = await run('appointments.stranded', { staffId: member.id });
    if (!starts[0]) return;
    const time = formatTime(starts[0], 'brief', settings);
    showToast('warning', t('schedules.stranded', { number: starts.length, time }));
  };
  return (
    <FormDialog title={member.name} size="large" onSubmit={save} onClose={onClose}>
      <WeekHours draft={draft} />
      <div className="columns">
        <ListField label={t('fields.teams')} {...draft.bind('teams')} />
        {menu.branches.length > 1 && (
          <SelectField<string | null>
            label={t('fields.branchId')}
            options={[
              { value: null, label: t('schedules.anyBranch') },
              ...optionsOf(menu.branches),
            ]}
            {...draft.bind('branchId')}
          />
        )}
      </div>
      <h3>{t('schedules.daysOff')}</h3>
      <PartRows
        label={t('schedules.daysOff')}
        addLabel={t('schedules.addDaysOff')}
        mayBeEmpty
        newPart={() => ({ id: crypto.randomUUID(), from: '', to: '' })}
        {...draft.bind('daysOff')}
      >
        {({ bind, isLabelHidden }) =>
          (['from', 'to'] as const).map((end) => (
            <TextField
              key={end}
              type="date"
              max="2999-12-31"
              required
              label={t(`fields.${end}`)}
              isLabelHidden={isLabelHidden}
              {...bind(end)}
            />
          ))
        }
      </PartRows>
    </FormDialog>
  );
}

/** It shows each day's first hours and first break. Any more that the API has given stay as they are. */
function WeekHours({ draft }: { draft: Draft<Schedule> }): ReactNode {
  const { hours, breaks } = draft.values;
  const worked = WEEKDAYS.filter((day) => hours.some(({ weekday }) => weekday === day));
  const others = (spans: WeeklySpan[], day: number): WeeklySpan[] =>
    spans.filter(({ weekday }) => weekday !== day);
  const copied = (spans: WeeklySpan[], from: number | undefined, to: number): WeeklySpan[] =>
    spans
      .filter(({ weekday }) => weekday === from)
      .map((span, index) => ({ ...span, id: `day${to}-${index}`, weekday: to }));
  const switchDay = (day: number, isOn: boolean): void => {
    const usual =
      worked.length > 0
        ? copied(hours, worked[0], day)
        : [{ id: `day${day}-0`, weekday: day, from: '09:00', to: '17:00' }];
    draft.set({
      hours: [...others(hours, day), ...(isOn ? usual : [])],
      breaks: [...others(breaks, day), ...(isOn ? copied(breaks, worked[0], day) : [])],
    });
  };
  const copyFirst = (): void =>
    draft.set({
      hours: worked.flatMap((day) => copied(hours, worked[0], day)),
      breaks: worked.flatMap((day) => copied(breaks, worked[0], day)),
    });
  const columns = [
    ['hours', 'from', t('fields.from')],
    ['hours', 'to', t('fields.to')],
    ['breaks', 'from', t('schedules.breakFrom')],
    ['breaks', 'to', t('schedules.breakTo')],
  ] as const;

  const timeField = (day: number, [list, end, label]: (typeof columns)[number]): ReactNode => {
    const spans = draft.values[list];
    const span = spans.find(({ weekday }) => weekday === day) ?? {
      id: `day${day}-0`,
      weekday: day,
      from: '',
      to: '',
    };
    return (
      <TextField
        key={label}
        type="time"
        label={`${dayNameOf(day)}: ${label}`}
        isLabelHidden
        required={list === 'hours' || Boolean(span.from || span.to)}
        value={span[end]}
        onChange={(time) => {
          const changed = { ...span, [end]: time };
          draft.set({
            [list]: spans.includes(span)
              ? spans.with(spans.indexOf(span), changed)
              : [...spans, changed],
          });
        }}
      />
    );
  };
  return (
    <>
      <fieldset className="week-hours" aria-label={t('schedules.hours')}>
        <span />
        {columns.map(([, , label]) => (
          <span key={label} className="field-label">
            {label}
          </span>
        ))}
        {WEEKDAYS.map((day) => (
          <Fragment key={day}>
            <CheckField
              label={dayNameOf(day)}
              value={worked.includes(day)}
              onChange={(isOn) => switchDay(day, isOn)}
            />
            {worked.includes(day) && columns.map((column) => timeField(day, column))}
          </Fragment>
        ))}
      </fieldset>
      {worked.length > 1 && (
        <div>
          <Button onClick={copyFirst}>{t('schedules.copyFirst')}</Button>
        </div>
      )}
    </>
  );
}
