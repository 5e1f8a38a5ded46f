import { z } from 'zod';
import { currentLanguage } from '../messages/translate.ts';

const emphasis = { bold: z.boolean().optional(), large: z.boolean().optional() };

const centredSchema = z.object({ type: z.literal('centred'), text: z.string(), ...emphasis });
const rowSchema = z.object({
  type: z.literal('row'),
  label: z.string(),
  amount: z.string().optional(),
  indented: z.boolean().optional(),
  ...emphasis,
});
const barcodeSchema = z.object({
  type: z.literal('barcode'),
  value: z.string().regex(/^[A-Z\d-]{1,20}$/),
});
const qrSchema = z.object({ type: z.literal('qr'), value: z.string().regex(/^[\w+/=]{1,1000}$/) });

const blockSchema = z.discriminatedUnion('type', [
  centredSchema,
  rowSchema,
  barcodeSchema,
  qrSchema,
  // For a test page: the text in this code page of the printer, and under it as a picture.
  z.object({ type: z.literal('codePage'), codePage: z.string(), text: z.string() }),
  z.object({ type: z.literal('rule') }),
  z.object({ type: z.literal('space') }),
  z.object({ type: z.literal('logo') }),
]);
export type Block = z.output<typeof blockSchema>;
export type CodeBlock = z.output<typeof barcodeSchema | typeof qrSchema>;
export type TextBlock = z.output<typeof centredSchema | typeof rowSchema>;

/** What is printed, before it is fitted to any paper or printer. */
export const documentSchema = z.object({
  blocks: z.array(blockSchema),
  isRightToLeft: z.boolean(),
});
export type PrintDocument = z.output<typeof documentSchema>;

export function documentOf(blocks: Block[]): PrintDocument {
  return { blocks, isRightToLeft: currentLanguage() === 'ar' };
}

/** A character of a printer's own font is this many dots wide. */
export const DOTS_PER_COLUMN = 12;

/** One line in the printer's own font. A large line has half as many columns. */
export interface TextStrip {
  type: 'text';
  text: string;
  bold: boolean;
  large: boolean;
  /** Set only on a test page. Otherwise the encoder picks a page for each letter. */
  codePage?: string;
}

/** A piece of paper's length. Every printer language and the preview are made from these. */
export type Strip<Picture> = TextStrip | CodeBlock | { type: 'image'; picture: Picture };

export interface Preview {
  columns: number;
  /** Each picture is a data URL of the very dots that a printer would be sent. */
  strips: Array<Strip<string>>;
}
