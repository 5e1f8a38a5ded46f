import { z } from 'zod';
import { toLatinDigits } from '../contracts/digits.ts';
import { idSchema, nameSchema } from '../contracts/values.ts';

export const PAPER_COLUMNS = [32, 42, 44, 48] as const;
export const PRINTER_LANGUAGES = ['esc-pos', 'star-prnt', 'star-line', 'star-graphic'] as const;
export const TRANSPORTS = ['network', 'device', 'serial', 'system'] as const;
export const BAUD_RATES = [1200, 2400, 4800, 9600, 19_200, 38_400, 57_600, 115_200] as const;
export const DEFAULT_BAUD_RATE = 9600;
export const FLOW_CONTROLS = ['none', 'hardware', 'software'] as const;
export const RECEIPT_RULES = ['everySale', 'onRequest', 'never'] as const;
export const RAW_PRINTING_PORT = 9100;
export const MAX_PRINTERS = 20;

/** The model of a printer that is not in the list of models. */
export const GENERIC_MODEL = 'generic';

/** In place of a station's id: the tickets of the whole kitchen. */
export const WHOLE_KITCHEN = 'kitchen';

const devicePathSchema = z
  .string()
  .trim()
  .regex(/^(\/[^\0]{1,200}|(COM|LPT)\d{1,3})$/i);

export const connectionSchema = z.discriminatedUnion('transport', [
  z.strictObject({
    transport: z.literal('network'),
    host: z
      .string()
      .trim()
      .regex(/^[\w.:-]{1,253}$/),
    port: z.int().min(1).max(65_535).default(RAW_PRINTING_PORT),
  }),
  z.strictObject({ transport: z.literal('device'), devicePath: devicePathSchema }),
  z.strictObject({
    transport: z.literal('serial'),
    devicePath: devicePathSchema,
    baudRate: z.literal(BAUD_RATES).default(DEFAULT_BAUD_RATE),
    flowControl: z.enum(FLOW_CONTROLS).default('none'),
  }),
  // A name that starts with a hyphen would be read as an option by the system's print command.
  z.strictObject({
    transport: z.literal('system'),
    queueName: z
      .string()
      .trim()
      .regex(/^[^\p{Cc}-][^\p{Cc}]{0,199}$/u),
  }),
]);
export type PrinterConnection = z.output<typeof connectionSchema>;

/** Takes an address as people copy it: with its port after a colon, or padded with zeros. */
export function tidyConnection(connection: PrinterConnection): PrinterConnection {
  if (connection.transport !== 'network') return connection;
  const typed = toLatinDigits(connection.host).trim();
  const [, name = typed, port = connection.port] = /^([^:]+):(\d+)$/.exec(typed) ?? [];
  // The system reads a padded number as octal, so 192.168.001.050 would reach 192.168.1.40.
  const isNumeric = /^\d{1,3}(\.\d{1,3}){3}$/.test(name);
  const host = isNumeric ? name.split('.').map(Number).join('.') : name;
  return { ...connection, host, port: Number(port) };
}

/** The settings that choosing a model fills in. A shop can change them afterwards. */
const modelSettingsSchema = z.strictObject({
  language: z.enum(PRINTER_LANGUAGES),
  columns: z.literal(PAPER_COLUMNS),
  /** Blank lines that carry the last text past the cutter. */
  feedLines: z.int().min(0).max(12),
  hasCutter: z.boolean(),
  picturesOnly: z.boolean(),
});
export type ModelSettings = z.output<typeof modelSettingsSchema>;

export const GENERIC_SETTINGS: ModelSettings = {
  language: 'esc-pos',
  columns: 42,
  feedLines: 4,
  hasCutter: true,
  picturesOnly: false,
};

export interface PrinterModel {
  id: string;
  name: string;
  settings: ModelSettings;
}

/** What a screen sends. A model's setting that is left out is taken from the model. */
export const printerFieldsSchema = modelSettingsSchema.partial().extend({
  name: nameSchema,
  connection: connectionSchema,
  model: idSchema.default(GENERIC_MODEL),
  receipts: z.enum(RECEIPT_RULES).default('everySale'),
  hasDrawer: z.boolean().default(true),
  ticketsFor: z.array(idSchema).max(50).default([]),
  fallbackId: idSchema.nullable().default(null),
});

/** What is stored. The two defaults are for printers that were saved before models existed. */
export const printerSchema = printerFieldsSchema.extend({
  ...modelSettingsSchema.shape,
  id: idSchema,
  hasCutter: z.boolean().default(GENERIC_SETTINGS.hasCutter),
  picturesOnly: z.boolean().default(GENERIC_SETTINGS.picturesOnly),
});
export type Printer = z.output<typeof printerSchema>;

export interface FoundPrinter {
  name: string;
  connection: PrinterConnection;
  /** The model that its name points to, or the generic one. */
  model: string;
}

export type PrinterProblem =
  | 'unreachable'
  | 'silent'
  | 'noPaper'
  | 'coverOpen'
  | 'fault'
  | 'noAccess'
  | 'inUse'
  | 'noSerialSupport';

export interface PrinterStatus {
  printer: Printer;
  waitingCount: number;
  /** What was wrong at the latest attempt, for as long as jobs wait. */
  problem: PrinterProblem | null;
  /** How many of its jobs have gone to its fallback since it last worked. */
  divertedCount: number;
}
