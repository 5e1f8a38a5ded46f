import { t } from '../messages/translate.ts';

export function ageText(minutes: number): string {
  if (minutes < 0) return t('kitchen.dueIn', { minutes: -minutes });
  if (minutes < 100) return t('kitchen.minutes', { minutes });
  return t('kitchen.hours', { hours: Math.round(minutes / 60) });
}
