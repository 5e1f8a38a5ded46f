import { MINUTE_MS } from '../../src-shared/appointments/wall-clock.ts';
import { currentLanguage } from '../../src-shared/messages/translate.ts';

export function clockText(minutes: number, locale: string): string {
  return new Date(minutes * MINUTE_MS).toLocaleTimeString(locale, {
    hour: 'numeric',
    minute: '2-digit',
    timeZone: 'UTC',
  });
}

/** In the language of the screen, since it is a word. */
export function weekdayText(day: string): string {
  return new Date(day).toLocaleDateString(currentLanguage(), { weekday: 'long', timeZone: 'UTC' });
}
