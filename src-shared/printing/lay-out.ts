import type { TextBlock, TextStrip } from './document.ts';

/** The width of some text, in whatever unit the paper's width is given in. */
export type Ruler = (text: string) => number;

/** A row's label lines, and its amount. The amount stays whole, on a line of its own if it has to. */
export interface FittedRow {
  lines: string[];
  isAmountBeside: boolean;
}

const INDENT = '  ';
const graphemes = new Intl.Segmenter('en', { granularity: 'grapheme' });

/** A printer obeys control characters, so none that someone typed may reach it. */
export function withoutControls(text: string): string {
  return text
    .normalize('NFC')
    .replace(/(?!\n)[\p{Cc}\p{Z}]/gu, ' ')
    .replace(/\u2212/g, '-');
}

/** For a printer's own font, which has no use for direction marks either. */
export function printable(text: string): string {
  return withoutControls(text).replace(/\p{Cf}/gu, '');
}

export function wrap(text: string, width: number, measure: Ruler): string[] {
  return text.split('\n').flatMap((paragraph) => {
    const lines: string[] = [];
    for (const word of paragraph.split(' ').filter(Boolean)) {
      const last = lines.pop();
      const joined = last === undefined ? word : `${last} ${word}`;
      if (measure(joined) <= width) lines.push(joined);
      // Text with no spaces, such as Chinese, must not leave its quantity alone on a line.
      else if (last === undefined || (measure(word) > width && measure(last) < width / 3))
        lines.push(...broken(joined, width, measure));
      else lines.push(last, ...broken(word, width, measure));
    }
    return lines;
  });
}

function broken(text: string, width: number, measure: Ruler): string[] {
  const lines = [''];
  for (const { segment } of graphemes.segment(text)) {
    const last = lines.pop() ?? '';
    if (last === '' || measure(last + segment) <= width) lines.push(last + segment);
    else lines.push(last.trimEnd(), segment.trim());
  }
  return lines;
}

export function fitRow(label: string, amount: string, width: number, measure: Ruler): FittedRow {
  const room = width - (amount ? measure(`${amount} `) : 0);
  const isAmountBeside = room >= width / 3;
  return { lines: wrap(label, isAmountBeside ? room : width, measure), isAmountBeside };
}

const countColumns: Ruler = (text) => Array.from(text).length;

/** A block in a printer's own fixed-width font. */
export function textStripsOf(block: TextBlock, columns: number): TextStrip[] {
  const { bold = false, large = false } = block;
  const width = large ? Math.floor(columns / 2) : columns;
  return linesOf(block, width).map((text) => ({ type: 'text', text, bold, large }));
}

function linesOf(block: TextBlock, width: number): string[] {
  if (block.type === 'centred') {
    const lines = wrap(printable(block.text), width, countColumns);
    return lines.map((line) => ' '.repeat(Math.floor((width - countColumns(line)) / 2)) + line);
  }

  const indent = block.indented ? INDENT : '';
  const amount = printable(block.amount ?? '');
  const fitted = fitRow(printable(block.label), amount, width - indent.length, countColumns);
  const lines = fitted.lines.map((line) => indent + line);
  if (!amount) return lines;
  if (!fitted.isAmountBeside) return [...lines, amount.padStart(width)];
  const [first = '', ...rest] = lines;
  return [first + ' '.repeat(width - countColumns(first) - countColumns(amount)) + amount, ...rest];
}
