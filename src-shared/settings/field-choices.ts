// Every custom value is stored as text, and several choices as "Cars, Banks". So a receipt, an
// export or a till that knows only text fields can show the value as it is.
import type { CustomField } from './settings.ts';

const LISTED_CHOICE = /\s*(?:"((?:[^"]|"")*)"|([^,]+))/g;

export function hasChoices({ type }: Pick<CustomField, 'type'>): boolean {
  return type === 'singleChoice' || type === 'multipleChoice';
}

/** A choice that holds a comma or a quotation mark is quoted, as in a CSV file. */
export function joinChoices(choices: readonly string[]): string {
  const listed = [...new Set(choices)].map((choice) =>
    /[",]/.test(choice) ? `"${choice.replaceAll('"', '""')}"` : choice,
  );
  return listed.join(', ');
}

export function splitChoices(text: string): string[] {
  const choices = [...text.matchAll(LISTED_CHOICE)].map(
    ([, quoted, plain = '']) => quoted?.replaceAll('""', '"') ?? plain.trim(),
  );
  return choices.filter(Boolean);
}

/** The choices that a stored value stands for. */
export function chosenIn({ type }: Pick<CustomField, 'type'>, text = ''): string[] {
  if (type === 'multipleChoice') return splitChoices(text);
  return text === '' ? [] : [text];
}
