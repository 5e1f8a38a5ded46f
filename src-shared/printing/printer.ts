import { z } from 'zod';
import { idSchema, nameSchema } from '../contracts/values.ts';

export const PAPER_COLUMNS = [32, 42, 48] as const;
export const DEFAULT_COLUMNS = 42;
export const PRINTER_LANGUAGES = ['esc-pos', 'star-prnt', 'star-line'] as const;
export const TRANSPORTS = ['network', 'device', 'system'] as const;
export const RECEIPT_RULES = ['everySale', 'onRequest', 'never'] as const;
export const MAX_PRINTERS = 20;

/** In place of a station's id: the tickets of the whole kitchen. */
export const WHOLE_KITCHEN = 'kitchen';

const connectionSchema = z.discriminatedUnion('transport', [
  z.strictObject({
    transport: z.literal('network'),
    host: z
      .string()
      .trim()
      .regex(/^[\w.:-]{1,253}$/),
    port: z.int().min(1).max(65_535).default(9100),
  }),
  z.strictObject({
    transport: z.literal('device'),
    devicePath: z
      .string()
      .trim()
      .regex(/^(\/[^\0]{1,200}|(COM|LPT)\d{1,3})$/i),
  }),
  // Never an option, to the program that it is handed to.
  z.strictObject({
    transport: z.literal('system'),
    queueName: z
      .string()
      .trim()
      .regex(/^[^\p{Cc}-][^\p{Cc}]{0,199}$/u),
  }),
]);
export type PrinterConnection = z.output<typeof connectionSchema>;

export const printerFieldsSchema = z.strictObject({
  name: nameSchema,
  connection: connectionSchema,
  language: z.enum(PRINTER_LANGUAGES).default('esc-pos'),
  columns: z.literal(PAPER_COLUMNS).default(DEFAULT_COLUMNS),
  /** Blank lines that carry the last text past the cutter. */
  feedLines: z.int().min(0).max(12).default(4),
  receipts: z.enum(RECEIPT_RULES).default('everySale'),
  hasDrawer: z.boolean().default(true),
  ticketsFor: z.array(idSchema).max(50).default([]),
  fallbackId: idSchema.nullable().default(null),
});

export const printerSchema = printerFieldsSchema.extend({ id: idSchema });
export type Printer = z.output<typeof printerSchema>;

export type PrinterProblem = 'unreachable' | 'silent' | 'noPaper' | 'coverOpen' | 'fault';

export interface PrinterStatus {
  printer: Printer;
  waitingCount: number;
  /** What was wrong at the latest attempt, for as long as jobs wait. */
  problem: PrinterProblem | null;
  /** How many of its jobs have gone to its fallback since it last worked. */
  divertedCount: number;
}
