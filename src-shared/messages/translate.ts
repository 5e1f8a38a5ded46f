import { createInstance } from 'i18next';
import arabic from './locales/ar.json' with { type: 'json' };
import danish from './locales/da.json' with { type: 'json' };
import english from './locales/en.json' with { type: 'json' };
import spanish from './locales/es.json' with { type: 'json' };

/** Each language by its own name for itself. */
export const LANGUAGE_NAMES = { en: 'English', da: 'Dansk', es: 'Español', ar: 'العربية' } as const;
export type Language = keyof typeof LANGUAGE_NAMES;
export const LANGUAGES = Object.keys(LANGUAGE_NAMES) as Language[];

type Catalog = typeof english;
type WithoutPlural<Key> = Key extends `${infer Stem}_${'one' | 'other'}` ? Stem : Key;

export type MessageKey = {
  [Area in keyof Catalog]: `${Area}.${WithoutPlural<keyof Catalog[Area] & string>}`;
}[keyof Catalog];
export type MessageName<Area extends keyof Catalog> = keyof Catalog[Area] & string;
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
});

let defaultLanguage: Language = 'en';
let findCallerLanguage: () => Language | undefined = () => undefined;

/** Sets the language of a page, or the language in which a till prints and does background work. */
export function setLanguage(chosen: Language): void {
  defaultLanguage = chosen;
}

/** A process that answers several callers at once says here how to find the current one's language. */
export function findCallerLanguageWith(find: () => Language | undefined): void {
  findCallerLanguage = find;
}

export function currentLanguage(): Language {
  return findCallerLanguage() ?? defaultLanguage;
}

const PLACEHOLDER = /\{\{(\w+)\}\}/g;

/** Keeps a Latin name or an amount from reordering the Arabic sentence around it. */
function isolated(value: string): string {
  return currentLanguage() === 'ar' ? `\u2068${value}\u2069` : value;
}

const templates = new Map<string, string>();

/** Templates are cached, because i18next takes longer to find one than React takes to draw it. */
function templateOf(key: MessageKey, count: unknown): string {
  const options = { lng: currentLanguage(), skipInterpolation: true };
  if (typeof count === 'number') return i18n.t(key, { ...options, count });
  const id = `${options.lng} ${key}`;
  const template = templates.get(id) ?? i18n.t(key, options);
  templates.set(id, template);
  return template;
}

export function t(key: MessageKey, values: MessageValues = {}): string {
  // Placeholders are filled here and not by i18next, in one pass, so that braces or `$t(…)` in a
  // name that someone typed are never expanded.
  return templateOf(key, values.count).replace(PLACEHOLDER, (placeholder, name: string) =>
    isolated(String(values[name] ?? placeholder)),
  );
}

/** A name that is stored on an order is printed later, so it is never in one caller's language. */
export function storedName(key: MessageKey): string {
  return i18n.t(key, { lng: defaultLanguage });
}

/** For keys built from a code that a newer release may have sent. */
export function tOr(key: string, fallback: MessageKey, values?: MessageValues): string {
  return t(i18n.exists(key) ? (key as MessageKey) : fallback, values);
}
