import { createInstance } from 'i18next';
import { arabic } from './ar/index.ts';
import { danish } from './da/index.ts';
import { english } from './en/index.ts';
import { spanish } from './es/index.ts';

/** Each language by its own name for itself. */
export const LANGUAGE_NAMES = { en: 'English', da: 'Dansk', es: 'Español', ar: 'العربية' } as const;
export type Language = keyof typeof LANGUAGE_NAMES;
export const LANGUAGES = Object.keys(LANGUAGE_NAMES) as Language[];

type Catalog = typeof english;
type WithoutPlural<Key> = Key extends `${infer Stem}_${'one' | 'other'}` ? Stem : Key;

export type MessageKey = {
  [Area in keyof Catalog]: `${Area}.${WithoutPlural<keyof Catalog[Area] & string>}`;
}[keyof Catalog];
export type MessageValues = Readonly<Record<string, string | number>>;

const i18n = createInstance();
void i18n.init({
  lng: 'en',
  fallbackLng: 'en',
  resources: {
    en: { translation: english },
    da: { translation: danish },
    es: { translation: spanish },
    ar: { translation: arabic },
  },
  initAsync: false,
  // React and the printer encoder each keep text as text; escaping here would show entities.
  interpolation: { escapeValue: false },
});

let language: Language = 'en';

/** A process serves one till, so it has one language. */
export function setLanguage(chosen: Language): void {
  language = chosen;
}

export function currentLanguage(): Language {
  return language;
}

/** Runs synchronous work in another language. */
export function inLanguage<Result>(other: Language, work: () => Result): Result {
  const usual = language;
  language = other;
  try {
    return work();
  } finally {
    language = usual;
  }
}

const PLACEHOLDER = /\{(\w+)\}/g;

/** Keeps a Latin name or an amount from reordering the Arabic sentence around it. */
function isolated(value: string): string {
  return language === 'ar' ? `\u2068${value}\u2069` : value;
}

const templates = new Map<string, string>();

/** Kept, because looking one up takes i18next longer than it takes React to draw it. */
function templateOf(key: MessageKey, count: unknown): string {
  if (typeof count === 'number') return i18n.t(key, { count, lng: language });
  const id = `${language} ${key}`;
  const template = templates.get(id) ?? i18n.t(key, { lng: language });
  templates.set(id, template);
  return template;
}

export function t(key: MessageKey, values: MessageValues = {}): string {
  // Filled in one pass, so braces or `$t(…)` in a name that someone typed are never expanded.
  return templateOf(key, values.count).replace(PLACEHOLDER, (placeholder, name: string) =>
    isolated(String(values[name] ?? placeholder)),
  );
}

/** For keys built from a code that a newer release may have sent. */
export function tOr(key: string, fallback: MessageKey, values?: MessageValues): string {
  return t(i18n.exists(key) ? (key as MessageKey) : fallback, values);
}
