import type { Item } from '../../../src-shared/catalog/catalog.ts';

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
  name: string;
  /** Null where the file has a blank. */
  priceMinor?: number | null;
  offerPriceMinor?: number | null;
  costMinor?: number | null;
  sku?: string;
  barcodes?: string[];
  stock?: string;
  values?: Record<string, string>;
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
  >
> {
  /** Identifies the item for matching and for messages. It is not part of the catalog itself. */
  origin: { row: number; id?: string; key?: string };
  name: string;
  category?: string;
  /** False for no tax at all. If it is true and no taxes are named, the store's usual ones apply. */
  isTaxable?: boolean;
  taxes?: ParsedTax[];
  optionGroups?: ParsedOptionGroup[];
  variants: ParsedVariant[];
}
