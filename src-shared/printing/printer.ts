import { z } from 'zod';

export const PAPER_COLUMNS = [32, 42, 48] as const;
export const DEFAULT_COLUMNS = 42;

export const printerSchema = z.strictObject({
  host: z
    .string()
    .trim()
    .regex(/^[\w.:-]{1,253}$/, 'must be an address such as 192.168.1.50'),
  port: z.int().min(1).max(65_535).default(9100),
  columns: z.literal(PAPER_COLUMNS).default(DEFAULT_COLUMNS),
  /** Blank lines that carry the last text past the cutter. */
  feedLines: z.int().min(0).max(12).default(4),
  hasDrawer: z.boolean().default(true),
  printsEverySale: z.boolean().default(true),
});
export type Printer = z.output<typeof printerSchema>;

export interface PrinterStatus {
  printer: Printer | null;
  waitingCount: number;
  /** The latest attempt to print failed. */
  isFailing: boolean;
}
