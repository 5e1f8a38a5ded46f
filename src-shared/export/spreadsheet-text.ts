// A spreadsheet runs what starts like a formula, and rewrites what looks like a number or a date.
// A leading apostrophe prevents both.

const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;
const MONTH = '(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}';
const VALUE = new RegExp(
  [
    String.raw`[\p{Sc}(.,]?\s?\d[\d\s.,:/-]*(e[+-]?\d+|[ap]m|[%)\p{Sc}])?`,
    String.raw`\d+[\s/-]?${MONTH}[\s\d/-]*`,
    String.raw`${MONTH}[\s/-]?\d[\s\d,/-]*`,
    'true|false',
  ]
    .map((pattern) => `^(${pattern})$`)
    .join('|'),
  'iu',
);

function needsGuard(text: string): boolean {
  const bare = text.replace(/^'+/, '');
  return FORMULA.test(bare) || VALUE.test(bare);
}

export function guardedText(text: string): string {
  return needsGuard(text) ? `'${text}` : text;
}

/** Undoes that guard, and the `="0017"` that other programs use for the same purpose. */
export function unguardedText(text: string): string {
  if (text.startsWith("'")) return needsGuard(text) ? text.slice(1) : text;
  return /^="([^"]*)"$/.exec(text)?.[1] ?? text;
}
