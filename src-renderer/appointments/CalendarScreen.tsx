import { CalendarDays, ChevronLeft, ChevronRight, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { minutesOf } from '../../src-shared/appointments/wall-clock.ts';
import { daySchema } from '../../src-shared/contracts/values.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { addDays, wallTimeOf } from '../../src-shared/settings/store-calendar.ts';
import { storeDay } from '../../src-shared/settings/store-time.ts';
import { Button } from '../controls/Button.tsx';
import { DayField } from '../controls/DayField.tsx';
import { Empty } from '../controls/Empty.tsx';
import { IconButton } from '../controls/IconButton.tsx';
import { useNow } from '../till/use-now.ts';
import { useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import { AppointmentDialog } from './AppointmentDialog.tsx';
import { BookingDialog, type BookingStart } from './BookingDialog.tsx';
import { DayGrid } from './DayGrid.tsx';
import { weekdayText } from './clock-text.ts';
import './calendar.css';

export function CalendarScreen(): ReactNode {
  const { settings } = useSession();
  const now = useNow();
  const today = storeDay(now, settings.timeZone);
  const [day, setDay] = useState(today);
  const [booking, setBooking] = useState<BookingStart | null>(null);
  const [orderId, setOrderId] = useState<string | null>(null);
  const { data: calendar } = useQuery('appointments.calendar', { day }, [
    'orders',
    'staff',
    'settings',
  ]);

  return (
    <main className="calendar">
      <div className="row calendar-bar">
        <IconButton
          icon={ChevronLeft}
          outlined
          label={t('calendar.dayBefore')}
          onClick={() => setDay(addDays(day, -1))}
        />
        <DayField
          value={day}
          onChange={(chosen) => setDay(daySchema.safeParse(chosen).data ?? day)}
        />
        <IconButton
          icon={ChevronRight}
          outlined
          label={t('calendar.dayAfter')}
          onClick={() => setDay(addDays(day, 1))}
        />
        <Button disabled={day === today} onClick={() => setDay(today)}>
          {t('calendar.today')}
        </Button>
        <h2 className="grow one-line">{weekdayText(day)}</h2>
        <Button
          className="primary"
          icon={Plus}
          onClick={() => setBooking({ day: day < today ? today : day })}
        >
          {t('calendar.new')}
        </Button>
      </div>
      {calendar?.providers.length === 0 && (
        <Empty icon={CalendarDays} title={t('calendar.empty')} advice={t('calendar.emptyAdvice')} />
      )}
      {calendar && calendar.providers.length > 0 && (
        <DayGrid
          calendar={calendar}
          nowMinutes={
            day === today ? minutesOf(wallTimeOf(now, settings.timeZone).slice(11)) : null
          }
          onBook={(staffId, time) => setBooking({ day, staffId, time })}
          onOpen={setOrderId}
        />
      )}
      {booking && (
        <BookingDialog
          start={booking}
          onBooked={(bookedId, bookedDay) => {
            setDay(bookedDay);
            setOrderId(bookedId);
          }}
          onClose={() => setBooking(null)}
        />
      )}
      {orderId && (
        <AppointmentDialog orderId={orderId} onMoved={setDay} onClose={() => setOrderId(null)} />
      )}
    </main>
  );
}
