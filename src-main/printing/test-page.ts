import { t } from '../../src-shared/messages/translate.ts';
import { RULE, textRows } from '../../src-shared/printing/blocks.ts';
import type { Block } from '../../src-shared/printing/document.ts';
import type { Printer } from '../../src-shared/printing/printer.ts';
import { runSql } from '../../src-store/database/statements.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { requireSettings } from '../../src-store/ledger/records.ts';
import { CODE_PAGE_SAMPLES } from './rendering/code-pages.ts';
import { findModel, profileOf } from './rendering/profiles.ts';

/** The records whose names reach a receipt or a kitchen ticket. */
const PRINTED_KINDS =
  'items optionGroups categories discounts fees taxes paymentMethods stations branches staff customers';

const SCRIPTS =
  'Latin Cyrillic Greek Arabic Hebrew Thai Han Hiragana Katakana Hangul Devanagari Bengali Tamil Armenian Georgian Ethiopic';
const SCRIPT_PATTERNS = SCRIPTS.split(' ').map((name) => new RegExp(`\\p{Script=${name}}`, 'u'));
const MAX_WORDS_OF_A_SCRIPT = 6;
const MAX_WORD_LENGTH = 20;

/** The store's own texts that hold anything but ASCII. */
async function storeTexts(scope: StoreScope): Promise<string[]> {
  const { name, address, receiptHeader, receiptFooter } = await requireSettings(scope);
  const texts = [name, address, receiptHeader, receiptFooter, t('printer.testAdvice')];
  for (const kind of PRINTED_KINDS.split(' ')) {
    const rows = await runSql<{ data: string }>(
      scope.db,
      `select "data" from "${kind}" where "storeId" = ? and "deleted" = 0
       and length("data") < octet_length("data")`,
      [scope.storeId],
    );
    for (const { data } of rows) texts.push(kind === 'customers' ? lettersOfName(data) : data);
  }
  return texts;
}

/**
 * A test page may be left lying about, so only the non-ASCII letters of a customer's name are used.
 */
function lettersOfName(data: string): string {
  const { name } = JSON.parse(data) as { name: string };
  return (name.match(/(?![ -~])\p{L}/gu) ?? []).toSorted().join(' ');
}

/** One line for each script in the texts, made of words that each show a new letter. */
export function scriptSamples(texts: readonly string[]): string[] {
  const seenLetters = new Set<string>();
  const wordsByScript = new Map<number, string[]>();
  for (const text of texts) {
    for (const [word] of text.matchAll(/[\p{L}\p{M}]+/gu)) {
      const letters = Array.from(word).filter((letter) => letter > '~');
      const newLetter = letters.find((letter) => !seenLetters.has(letter));
      if (!newLetter) continue;
      for (const letter of letters) seenLetters.add(letter);
      // Letters of any script that is not listed share the line numbered -1.
      const script = SCRIPT_PATTERNS.findIndex((pattern) => pattern.test(newLetter));
      const words = wordsByScript.get(script) ?? [];
      if (words.length < MAX_WORDS_OF_A_SCRIPT)
        wordsByScript.set(script, [...words, Array.from(word).slice(0, MAX_WORD_LENGTH).join('')]);
    }
  }
  return [...wordsByScript.values()].map((words) => words.join(' '));
}

/**
 * Prints a sample of every code page that the till may use here, since any name can be typed later.
 */
function codePageBlocks(printer: Printer): Block[] {
  const blocks = profileOf(printer).codePages.map((codePage): Block => ({
    type: 'codePage',
    codePage,
    text: `${codePage.replace(/\D/g, '')}: ${CODE_PAGE_SAMPLES[codePage]}`,
  }));
  return blocks.length > 0 ? [RULE, ...blocks, ...textRows([t('printer.testPairs')])] : [];
}

export async function testPageBlocks(scope: StoreScope, printer: Printer): Promise<Block[]> {
  return [
    { type: 'logo' },
    { type: 'centred', text: t('printer.testTitle'), bold: true, large: true },
    { type: 'centred', text: printer.name },
    { type: 'centred', text: findModel(printer.model)?.name ?? t('printer.generic') },
    RULE,
    { type: 'row', label: '|<', amount: '>|' },
    ...textRows(scriptSamples(await storeTexts(scope))),
    ...codePageBlocks(printer),
    RULE,
    { type: 'barcode', value: 'TEST-0001' },
    { type: 'qr', value: 'Evertill' },
    ...textRows([t('printer.testAdvice')]),
  ];
}
