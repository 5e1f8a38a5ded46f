const MAX_QUOTED_LENGTH = 500;

/** For a message that may repeat what was sent, which can be of any length. */
export function brief(text: string): string {
  if (text.length <= MAX_QUOTED_LENGTH) return text;
  return `${text.slice(0, MAX_QUOTED_LENGTH).toWellFormed()}…`;
}
