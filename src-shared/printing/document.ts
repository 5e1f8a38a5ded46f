import { z } from 'zod';

const emphasis = { bold: z.boolean().optional(), large: z.boolean().optional() };

/** What is printed, before it is fitted to a paper width. */
export const blockSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('centred'), text: z.string(), ...emphasis }),
  z.object({
    type: z.literal('row'),
    label: z.string(),
    amount: z.string().optional(),
    indented: z.boolean().optional(),
    ...emphasis,
  }),
  z.object({ type: z.literal('rule') }),
  z.object({ type: z.literal('barcode'), value: z.string().regex(/^[A-Z\d-]{1,20}$/) }),
  z.object({ type: z.literal('space') }),
]);
export type Block = z.output<typeof blockSchema>;

/** One line of paper. A large line has half as many columns. */
export interface PrintLine {
  text: string;
  bold: boolean;
  large: boolean;
  /** The text is printed as a Code 128 barcode. */
  isBarcode: boolean;
}

const INDENT = '  ';

/** The lines that both the printer and the preview show. */
export function layOut(blocks: readonly Block[], columns: number): PrintLine[] {
  return blocks.flatMap((block) => {
    const bold = 'bold' in block && block.bold === true;
    const large = 'large' in block && block.large === true;
    const width = large ? Math.floor(columns / 2) : columns;
    return textOf(block, width).map((text) => ({
      text,
      bold,
      large,
      isBarcode: block.type === 'barcode',
    }));
  });
}

function textOf(block: Block, width: number): string[] {
  switch (block.type) {
    case 'centred':
      return wrap(block.text, width).map(
        (line) => ' '.repeat(Math.floor((width - widthOf(line)) / 2)) + line,
      );
    case 'row':
      return row(block.label, printable(block.amount ?? ''), block.indented ? INDENT : '', width);
    case 'barcode':
      return [block.value];
    case 'rule':
      return ['-'.repeat(width)];
    case 'space':
      return [''];
  }
}

/** The label wraps; the amount stays whole, on a line of its own if it has to. */
function row(label: string, amount: string, indent: string, width: number): string[] {
  const room = width - indent.length - (amount ? widthOf(amount) + 1 : 0);
  const fitsBeside = room >= width / 3;
  const lines = wrap(label, fitsBeside ? room : width - indent.length).map((line) => indent + line);
  if (!amount) return lines;
  if (!fitsBeside) return [...lines, amount.padStart(width)];

  const [first = '', ...rest] = lines;
  return [first + ' '.repeat(width - widthOf(first) - widthOf(amount)) + amount, ...rest];
}

function wrap(text: string, width: number): string[] {
  return text.split(/\r?\n/).flatMap((paragraph) => {
    const pieces = printable(paragraph).match(new RegExp(`\\S{1,${width}}`, 'gu')) ?? [];
    const lines: string[] = [];
    for (const piece of pieces) {
      const joined = `${lines.at(-1)} ${piece}`;
      if (lines.length > 0 && widthOf(joined) <= width) lines[lines.length - 1] = joined;
      else lines.push(piece);
    }
    return lines;
  });
}

function widthOf(text: string): number {
  return Array.from(text).length;
}

/** A printer obeys control characters, so none that someone typed may reach it. */
function printable(text: string): string {
  return text
    .normalize('NFC')
    .replace(/\p{Cf}/gu, '')
    .replace(/[\p{Cc}\p{Z}]/gu, ' ')
    .replace(/\u2212/g, '-');
}
