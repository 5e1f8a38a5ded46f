import { createInstance } from 'i18next';
import { errors } from './en/errors.ts';
import { office } from './en/office.ts';
import { orders } from './en/orders.ts';
import { selling } from './en/selling.ts';
import { shell } from './en/shell.ts';

const english = { errors, ...shell, ...selling, ...orders, ...office };

type Catalog = typeof english;
type WithoutPlural<Key> = Key extends `${infer Stem}_${'one' | 'other'}` ? Stem : Key;

export type MessageKey = {
  [Area in keyof Catalog]: `${Area}.${WithoutPlural<keyof Catalog[Area] & string>}`;
}[keyof Catalog];
export type MessageValues = Readonly<Record<string, string | number>>;

const i18n = createInstance();
void i18n.init({
  lng: 'en',
  resources: { en: { translation: english } },
  initAsync: false,
  // React and the printer encoder each keep text as text; escaping here would show entities.
  interpolation: { escapeValue: false },
});

const PLACEHOLDER = /\{(\w+)\}/g;

export function t(key: MessageKey, values: MessageValues = {}): string {
  const count = typeof values.count === 'number' ? values.count : undefined;
  // Filled in one pass, so braces or `$t(…)` in a name that someone typed are never expanded.
  return i18n
    .t(key, { count })
    .replace(PLACEHOLDER, (placeholder, name: string) => String(values[name] ?? placeholder));
}

/** For keys built from a code that a newer release may have sent. */
export function tOr(key: string, fallback: MessageKey, values?: MessageValues): string {
  return t(i18n.exists(key) ? (key as MessageKey) : fallback, values);
}
