import { analyse } from 'chardet';
import iconv from 'iconv-lite';
import { type CodePage, LEGACY_CODE_PAGES } from '../../../src-shared/import/import.ts';

const SAMPLE_BYTES = 32_000;

/** What a code page's letters are, and the names that the detector has for it. */
const TRAITS: Readonly<Record<CodePage, { script: RegExp; detectedAs: RegExp }>> = {
  'windows-1252': { script: /\p{sc=Latin}/u, detectedAs: /1252|8859-1$/ },
  'windows-1250': { script: /\p{sc=Latin}/u, detectedAs: /1250|8859-2/ },
  'windows-1254': { script: /\p{sc=Latin}/u, detectedAs: /1254|8859-9/ },
  'windows-1257': { script: /\p{sc=Latin}/u, detectedAs: /1257/ },
  macintosh: { script: /\p{sc=Latin}/u, detectedAs: /^$/ },
  cp850: { script: /\p{sc=Latin}/u, detectedAs: /^$/ },
  'windows-1251': { script: /[а-яёіїєґ]/iu, detectedAs: /1251/ },
  'windows-1253': { script: /\p{sc=Greek}/u, detectedAs: /1253|8859-7/ },
  'windows-1255': { script: /[א-ת]/u, detectedAs: /1255|8859-8/ },
  'windows-1256': { script: /[ء-ي]/u, detectedAs: /1256/ },
  'windows-874': { script: /[ก-์]/u, detectedAs: /874/ },
  shift_jis: { script: /[ぁ-ヿ\p{sc=Han}]/u, detectedAs: /Shift_JIS/ },
  gbk: { script: /\p{sc=Han}/u, detectedAs: /GB18030/ },
  big5: { script: /\p{sc=Han}/u, detectedAs: /Big5/ },
  'euc-kr': { script: /[가-힣]/u, detectedAs: /EUC-KR/ },
};

/** The countries whose Windows does not write 1252. */
const COUNTRIES: Partial<Record<CodePage, string>> = {
  'windows-1250': 'PL CZ SK HU SI HR RO BA AL',
  'windows-1254': 'TR AZ',
  'windows-1257': 'EE LV LT',
  'windows-1251': 'RU UA BY BG RS MK KZ',
  'windows-1253': 'GR CY',
  'windows-1255': 'IL',
  'windows-1256': 'SA AE EG KW QA BH OM JO LB IQ MA DZ TN',
  'windows-874': 'TH',
  shift_jis: 'JP',
  gbk: 'CN',
  big5: 'TW HK',
  'euc-kr': 'KR',
};

/** The first is the commonest. Text in the others also reads as some Chinese, but seldom the reverse. */
const HEAD_STARTS: Partial<Record<CodePage, number>> = {
  'windows-1252': 0.03,
  'windows-1251': 0.02,
  'euc-kr': 0.02,
};

const EVERYDAY_SIGN = /[\p{Sc}\s–—‘’“”„…°®™©×½¼¾«»·、。（）]/u;
/** Spellings that no language has, and that a wrong code page produces. */
const UNLIKELY = [
  /\p{Ll}(?![A-Z])\p{Lu}|(?![a-z])\p{Ll}\p{Lu}\p{Ll}/gu,
  /[A-Z]{2}(?![a-zß])\p{Ll}[A-Z]/gu,
  /[a-z][^\p{sc=Latin}\p{ASCII}\s’–—®™°€]|[^\p{sc=Latin}\p{ASCII}\s‘’“„«–—°\p{Sc}][a-z]/gu,
  /[a-z][“”„…®™©×½¼¾«»\p{Sc}](?<!\$)[a-z]/giu,
  /(?:(?!\p{ASCII})\p{sc=Latin}){3}|\p{L}þ/gu,
  /(?<![ก-์])[ัิ-ฺ็-์]|ς\p{L}|[ךםןףץةى]\p{L}/gu,
];

/** From 0 to 1: how little of the text beyond ASCII is out of place. */
function plausibility(text: string, script: RegExp): number {
  const foreign = text.match(/\P{ASCII}/gu) ?? [];
  const strays = foreign.filter((letter) => !script.test(letter) && !EVERYDAY_SIGN.test(letter));
  const oddities = UNLIKELY.reduce(
    (count, pattern) => count + (text.match(pattern)?.length ?? 0),
    0,
  );
  return Math.max(0, 1 - (strays.length + 2 * oddities) / Math.max(1, foreign.length));
}

/** Reads best first; among equals the detector's and then the shop's country decide. */
export function likelyCodePage(bytes: Buffer, country: string): CodePage {
  const lines = bytes.toString('latin1').split(/[\r\n]+/);
  const telling = lines.filter((line) => /\P{ASCII}/u.test(line)).join('\n');
  const sample = Buffer.from(telling.slice(0, SAMPLE_BYTES), 'latin1');
  const detected = analyse(sample);
  const scoreOf = (codePage: CodePage): number => {
    const { script, detectedAs } = TRAITS[codePage];
    const confidence = detected.find(({ name }) => detectedAs.test(name))?.confidence ?? 0;
    const isLocal = country !== '' && COUNTRIES[codePage]?.includes(country);
    const habit = (isLocal ? 0.15 : 0) + (HEAD_STARTS[codePage] ?? 0);
    return plausibility(iconv.decode(sample, codePage), script) + confidence / 500 + habit;
  };
  const scored = LEGACY_CODE_PAGES.map((codePage) => ({ codePage, score: scoreOf(codePage) }));
  return scored.reduce((best, each) => (each.score > best.score ? each : best)).codePage;
}
