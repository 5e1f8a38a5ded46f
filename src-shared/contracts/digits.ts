const DIGIT = /\p{Nd}/u;

/**
 * Replaces the digits of other scripts with 0 to 9. Unicode keeps each script's ten digits in a
 * row, so a digit's position in that row is its value.
 */
export function toLatinDigits(text: string): string {
  return text.replace(/[^\P{Nd}0-9]/gu, (digit) => {
    const codePoint = digit.codePointAt(0) ?? 0;
    let before = 0;
    while (DIGIT.test(String.fromCodePoint(codePoint - before - 1))) before += 1;
    return String(before % 10);
  });
}
