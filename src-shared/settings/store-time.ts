export interface TimeStyle {
  locale: string;
  timeZone: string;
}

const FORMAT_OPTIONS = {
  brief: { month: 'short', day: 'numeric', hour: 'numeric', minute: '2-digit' },
  dateTime: { dateStyle: 'medium', timeStyle: 'short' },
  full: { dateStyle: 'full', timeStyle: 'short' },
  // Digits only, which every printer has.
  printed: {
    year: 'numeric',
    month: '2-digit',
    day: '2-digit',
    hour: '2-digit',
    minute: '2-digit',
    hourCycle: 'h23',
    numberingSystem: 'latn',
  },
  day: { year: 'numeric', month: '2-digit', day: '2-digit' },
} as const satisfies Record<string, Intl.DateTimeFormatOptions>;

type TimeFormat = keyof typeof FORMAT_OPTIONS;

const formats = new Map<string, Intl.DateTimeFormat>();

function formatFor(format: TimeFormat, { locale, timeZone }: TimeStyle): Intl.DateTimeFormat {
  const key = `${format} ${locale} ${timeZone}`;
  let dateFormat = formats.get(key);
  if (!dateFormat) {
    dateFormat = new Intl.DateTimeFormat(locale, { ...FORMAT_OPTIONS[format], timeZone });
    formats.set(key, dateFormat);
  }
  return dateFormat;
}

export function formatTime(at: string, format: TimeFormat, style: TimeStyle): string {
  return formatFor(format, style).format(Date.parse(at));
}

/** The calendar day in the store's time zone, as `2026-03-15`. */
export function storeDay(at: string, timeZone: string): string {
  const parts = formatFor('day', { locale: 'en-US', timeZone }).formatToParts(Date.parse(at));
  const part = (type: string): string => parts.find((each) => each.type === type)?.value ?? '';
  return `${part('year')}-${part('month')}-${part('day')}`;
}
