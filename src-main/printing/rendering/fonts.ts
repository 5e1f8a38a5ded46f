import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { GlobalFonts } from '@napi-rs/canvas';

const SHIPPED = {
  latin: 'noto-sans-mono/files/noto-sans-mono-latin',
  latinExtended: 'noto-sans-mono/files/noto-sans-mono-latin-ext',
  vietnamese: 'noto-sans-mono/files/noto-sans-mono-vietnamese',
  greek: 'noto-sans-mono/files/noto-sans-mono-greek',
  cyrillic: 'noto-sans-mono/files/noto-sans-mono-cyrillic',
  cyrillicExtended: 'noto-sans-mono/files/noto-sans-mono-cyrillic-ext',
  arabic: 'noto-sans-arabic/files/noto-sans-arabic-arabic',
  hebrew: 'noto-sans-hebrew/files/noto-sans-hebrew-hebrew',
  thai: 'noto-sans-thai/files/noto-sans-thai-thai',
};

/** What macOS, Windows and most Linux desktops have for Chinese, Japanese, Korean and Indic text. */
const SYSTEM_FAMILIES = [
  'PingFang SC',
  'Hiragino Sans',
  'Apple SD Gothic Neo',
  'Microsoft YaHei',
  'Yu Gothic',
  'Malgun Gothic',
  'Nirmala UI',
  'Noto Sans CJK SC',
];

/** Unifont is plain, but has nearly every character, so nothing prints as a box. */
const LAST_RESORT = 'unifont/files/unifont-latin-400-normal.woff';
const COVERED =
  /^[\p{Script=Latin}\p{Script=Arabic}\p{Script=Hebrew}\p{Script=Thai}\p{Cf}\p{M}\0-\xff\u0386-\u03ce\u0400-\u04ff€’“”–]*$/u;

const registered = new Set<string>();

function register(family: string, file: string): void {
  if (registered.has(file)) return;
  registered.add(file);
  // The font is loaded from bytes and not a path, since the desktop app keeps its files in an
  // archive.
  GlobalFonts.register(
    readFileSync(createRequire(import.meta.url).resolve(`@fontsource/${file}`)),
    family,
  );
}

/** Returns a CSS font that can draw `text`. Unifont is large, so it is loaded only when needed. */
export function fontFor(text: string, sizePx: number, isBold: boolean): string {
  // Each weight is registered as its own family, because the library ignores weights within a
  // family.
  const weight = isBold ? 700 : 400;
  const shipped = Object.entries(SHIPPED).map(([name, file]) => {
    register(`${name}${weight}`, `${file}-${weight}-normal.woff2`);
    return `${name}${weight}`;
  });
  const needsMore = !COVERED.test(text);
  if (needsMore) register('lastResort', LAST_RESORT);
  const families = [...shipped, ...(needsMore ? [...SYSTEM_FAMILIES, 'lastResort'] : [])];
  return `${weight} ${sizePx}px ${families.map((family) => `"${family}"`).join(', ')}`;
}
