const DIGIT = /\p{Nd}/u;

/** Replaces the digits of other scripts. Unicode keeps each script's in a row, from zero to nine. */
export function toLatinDigits(text: string): string {
  return text.replace(/[^\P{Nd}0-9]/gu, (digit) => {
    const codePoint = digit.codePointAt(0) ?? 0;
    let before = 0;
    while (DIGIT.test(String.fromCodePoint(codePoint - before - 1))) before += 1;
    return String(before % 10);
  });
}
