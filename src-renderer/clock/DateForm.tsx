import { type ReactNode, useState } from 'react';
import { type ClockStatus, EARLIEST_MS } from '../../src-shared/clock/clock-status.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { instantOf } from '../../src-shared/settings/store-calendar.ts';
import { formatTime, type TimeStyle } from '../../src-shared/settings/store-time.ts';
import { Button } from '../controls/Button.tsx';
import { TextField } from '../controls/fields.tsx';
import { Form } from '../controls/Form.tsx';
import { Notice } from '../controls/Notice.tsx';
import { useSubmission } from '../controls/use-submission.ts';
import { useQuery } from '../till/use-query.ts';
import './clock.css';

const REFRESH_MS = 5000;

interface DateFormProps {
  style: TimeStyle;
  /** Null means that the computer's clock is right. */
  onAnswer(at: string | null): Promise<unknown>;
}

function computerTimeOf({ now, correctionMs }: ClockStatus): string {
  return new Date(Date.parse(now) - correctionMs).toISOString();
}

/** Lets someone take the computer's date or the server's, or type the right one. */
export function DateForm({ style, onAnswer }: DateFormProps): ReactNode {
  const { data: status } = useQuery('clock.status', {}, ['sync'], REFRESH_MS);
  const { attempt, error } = useSubmission();
  // The fields start empty, so that a guess cannot be accepted by habit.
  const [day, setDay] = useState('');
  const [time, setTime] = useState('');
  if (!status) return null;

  const choice = (whose: 'computer' | 'server', at: string): ReactNode => (
    <div className="banner">
      <span className="grow date-choice">
        <span className="small">{t(`clock.${whose}Says`)}</span>
        <strong>{formatTime(at, 'full', style)}</strong>
      </span>
      {Date.parse(at) >= EARLIEST_MS && (
        <Button onClick={() => attempt(() => onAnswer(whose === 'computer' ? null : at))}>
          {t('clock.isRight')}
        </Button>
      )}
    </div>
  );
  return (
    <div className="stack">
      {choice('computer', computerTimeOf(status))}
      {status.serverNow && choice('server', status.serverNow)}
      <Notice tone="error">{error}</Notice>
      <Form
        submitLabel={t('clock.useTyped')}
        onSubmit={() => onAnswer(instantOf(`${day}T${time}`, style.timeZone))}
      >
        <div className="date-fields">
          <TextField
            type="date"
            required
            max="9999-12-31"
            label={t('clock.day')}
            value={day}
            onChange={setDay}
          />
          <TextField type="time" required label={t('clock.time')} value={time} onChange={setTime} />
        </div>
      </Form>
    </div>
  );
}
