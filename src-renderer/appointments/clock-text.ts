import { currentLanguage } from '../../src-shared/messages/translate.ts';
import { MINUTE_MS } from '../../src-shared/settings/durations.ts';

/** Isolated, so that AM and PM keep their side on a right-to-left screen. */
export function clockText(minutes: number, locale: string): string {
  const text = new Date(minutes * MINUTE_MS).toLocaleTimeString(locale, {
    hour: 'numeric',
    minute: '2-digit',
    timeZone: 'UTC',
  });
  return `\u2068${text}\u2069`;
}

/** In the language of the screen, since it is a word. */
export function weekdayText(day: string): string {
  return new Date(day).toLocaleDateString(currentLanguage(), { weekday: 'long', timeZone: 'UTC' });
}
