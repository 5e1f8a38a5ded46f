import type { Item } from '../../../src-shared/catalog/catalog.ts';
import type { Row } from '../table.ts';

// A catalog as a file gives it. Whatever the file does not say is undefined, and is left as it is.

export interface ParsedTax {
  name: string;
  ratePercent: string;
  inclusive?: boolean;
}

export interface ParsedOptionGroup {
  name: string;
  minChoices?: number;
  maxChoices?: number;
  /** Some vendors export only which items have a group. */
  choices?: Array<{ name: string; priceMinor: number }>;
}

export interface ParsedVariant {
  /** Set once it is known which of the store's variants this is. */
  id?: string;
  name: string;
  /** Null where the file has a blank. */
  priceMinor?: number | null;
  offerPriceMinor?: number | null;
  costMinor?: number | null;
  sku?: string;
  barcodes?: string[];
  stock?: string;
  /** The stock of the store's other branches, by the name that the file has for each. */
  branchStock?: Record<string, string>;
  delivered?: string;
  values?: Record<string, string>;
}

export interface ParsedProvider {
  name: string;
  priceMinor: number | null;
  durationMinutes: number | null;
}

/** Identifies an item for matching and for messages. It is not part of the catalog itself. */
interface Origin {
  row: number;
  id?: string;
  key?: string;
  /** The row of each variant, in a file that has fingerprints. */
  rows?: Map<ParsedVariant, Row>;
  /** Set when none of its cells has been edited since it was exported from this store. */
  isUnedited?: boolean;
  /** The variants that the file gives no fixed price. */
  openVariants?: ParsedVariant[];
}

export interface ParsedItem extends Partial<
  Pick<
    Item,
    | 'names'
    | 'description'
    | 'kind'
    | 'active'
    | 'isOpenPrice'
    | 'unit'
    | 'tracksStock'
    | 'lowStock'
    | 'needsPreparation'
    | 'discountable'
    | 'durationMinutes'
    | 'assignment'
    | 'team'
    | 'providerCount'
    | 'icon'
    | 'color'
  >
> {
  origin: Origin;
  name: string;
  category?: string;
  /** False for no tax at all. If it is true and no taxes are named, the store's usual ones apply. */
  isTaxable?: boolean;
  taxes?: ParsedTax[];
  optionGroups?: ParsedOptionGroup[];
  providers?: ParsedProvider[];
  contents?: Array<{ name: string; count: number }>;
  /** By the name of the field. */
  customValues?: Record<string, string>;
  variants: ParsedVariant[];
}
