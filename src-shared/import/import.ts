import { z } from 'zod';
import { Refusal } from '../contracts/refusal.ts';
import { shortTextSchema } from '../contracts/values.ts';
import { tillPrefix } from '../orders/numbers.ts';

export const MAX_FILE_MEGABYTES = 20;
export const MAX_UNZIPPED_MEGABYTES = 150;
export const MAX_IMPORT_ROWS = 200_000;
export const MEGABYTE = 1024 * 1024;

/** What a column can hold. */
export const IMPORT_FIELDS = {
  items: [
    'name',
    'price',
    'variant',
    'valueName',
    'variantValues',
    'description',
    'sizePrice',
    'offerPrice',
    'cost',
    'category',
    'sku',
    'barcode',
    'stock',
    'branchStock',
    'delivered',
    'tracksStock',
    'lowStock',
    'active',
    'archived',
    'unit',
    'openPrice',
    'taxName',
    'taxRate',
    'taxSwitch',
    'taxable',
    'optionGroups',
    'optionSwitch',
    'optionDetails',
    'translation',
    'kind',
    'needsPreparation',
    'discountable',
    'minutes',
    'assignment',
    'team',
    'providerCount',
    'providers',
    'contents',
    'icon',
    'color',
    'customValue',
    'modifier',
    'group',
    'sourceId',
    'rowType',
    'parent',
    'id',
    'fingerprint',
  ],
  customers: [
    'name',
    'firstName',
    'lastName',
    'company',
    'phone',
    'email',
    'address',
    'city',
    'taxNumber',
    'note',
    'tags',
    'customerType',
    'taxExempt',
    'blocked',
    'customValue',
    'id',
    'fingerprint',
  ],
} as const;
export type ImportSubject = keyof typeof IMPORT_FIELDS;
export type ImportField = (typeof IMPORT_FIELDS)[ImportSubject][number];
export const IMPORT_SUBJECTS = ['items', 'customers'] as const;

/** Every other field is in one column at most. */
export const IN_MANY_COLUMNS: ReadonlySet<ImportField> = new Set([
  'variant',
  'valueName',
  'sizePrice',
  'barcode',
  'taxName',
  'taxRate',
  'taxSwitch',
  'optionSwitch',
  'translation',
  'branchStock',
  'customValue',
  'phone',
]);

export const LEGACY_CODE_PAGES = [
  'windows-1252',
  'windows-1250',
  'windows-1254',
  'windows-1257',
  'macintosh',
  'cp850',
  'windows-1251',
  'windows-1253',
  'windows-1255',
  'windows-1256',
  'windows-874',
  'shift_jis',
  'gbk',
  'big5',
  'euc-kr',
] as const;
export type CodePage = (typeof LEGACY_CODE_PAGES)[number];

export const DECIMAL_MARKS = ['.', ','] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/** What a person has said about a file. Whatever is left out is worked out from the file. */
export const importChoicesSchema = z
  .strictObject({
    subject: z.enum(IMPORT_SUBJECTS),
    sheet: shortTextSchema,
    encoding: z.enum(LEGACY_CODE_PAGES),
    /** Counted from 1. 0 says that there is none. */
    headerRow: z.int().min(0).max(MAX_IMPORT_ROWS),
    decimalMark: z.enum(DECIMAL_MARKS),
    /** By position, counted from 0. Null leaves a column out. */
    columns: z.record(
      z.string().regex(/^\d{1,4}$/),
      z.enum([...IMPORT_FIELDS.items, ...IMPORT_FIELDS.customers]).nullable(),
    ),
    pricesIncludeTax: z.boolean(),
    needsPreparation: z.boolean(),
    skipsBadRows: z.boolean(),
  })
  .partial();
export type ImportChoices = z.output<typeof importChoicesSchema>;

export interface ImportColumn {
  header: string;
  field: ImportField | null;
  examples: string[];
}

/** Something that stops the import, and what would settle it. */
export interface ImportProblem {
  message: string;
  remedy: 'columns' | 'decimalMark' | 'skipsBadRows' | null;
}

export interface ImportTally {
  added: number;
  updated: number;
  unchanged: number;
}

export interface ImportPreview extends ImportTally {
  subject: ImportSubject;
  /** The program that wrote the file, or empty for a shop's own list. */
  source: string;
  sheets: string[];
  sheet: string;
  /** Null for a file that says what its encoding is. */
  encoding: CodePage | null;
  headerRow: number;
  columns: ImportColumn[];
  /** The first few items or customers, as they would be saved. */
  examples: Array<{ name: string; detail: string; priceMinor: number | null }>;
  /** Set when the file names taxes and does not say whether its prices include them. */
  pricesIncludeTax: boolean | null;
  needsPreparation: boolean;
  warnings: string[];
  problems: ImportProblem[];
}

export interface ImportProgress {
  id: string;
  batchCount: number;
  doneCount: number;
  /** Why it is waiting, as on a full disk. It carries on by itself. */
  holdUp: string | null;
}

export function requireImportableSize(bytes: number): void {
  if (bytes > MAX_FILE_MEGABYTES * MEGABYTE)
    throw new Refusal('file_too_large', { limit: MAX_FILE_MEGABYTES });
}

/** As a spreadsheet heads the column at this position: A to Z, then AA. */
export function columnLetter(position: number): string {
  return tillPrefix(position);
}
