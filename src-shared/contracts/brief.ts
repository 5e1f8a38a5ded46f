const MAX_QUOTED_LENGTH = 500;

/** Shortens text for an error message, since the input that a message quotes can be any length. */
export function brief(text: string): string {
  if (text.length <= MAX_QUOTED_LENGTH) return text;
  return `${text.slice(0, MAX_QUOTED_LENGTH).toWellFormed()}…`;
}
