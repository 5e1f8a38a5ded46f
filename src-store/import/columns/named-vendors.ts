// These vendors' headers are the same in every language, so their columns are known by name alone.

import type { ImportField } from '../../../src-shared/import/import.ts';
import { headerKey } from '../values/words.ts';
import { columnOf, type Grid, type Mapping } from './by-words.ts';
import { columnsWhere, put, type Vendor } from './vendor.ts';

type Headers = Partial<Record<ImportField, RegExp>>;

function columnsNamed(grid: Grid, pattern: RegExp): number[] {
  return columnsWhere(grid, (header) => pattern.test(headerKey(header)));
}

function hasAll(grid: Grid, ...patterns: RegExp[]): boolean {
  return patterns.every((pattern) => columnsNamed(grid, pattern).length > 0);
}

/** Gives each field all the columns that fit, if any do. */
function putAll(grid: Grid, mapping: Mapping, headers: Headers): void {
  for (const [field, pattern] of Object.entries(headers) as Array<[ImportField, RegExp]>) {
    const columns = columnsNamed(grid, pattern);
    if (columns.length > 0) put(mapping, field, ...columns);
  }
}

/** Gives each field the first column that fits and is filled. */
function putFirst(grid: Grid, mapping: Mapping, headers: Headers): void {
  for (const [field, pattern] of Object.entries(headers) as Array<[ImportField, RegExp]>) {
    const columns = columnsNamed(grid, pattern);
    const first = columns.find((column) => columnOf(grid, column).length > 0) ?? columns[0];
    if (first !== undefined) put(mapping, field, first);
  }
}

export const lightspeed: Vendor = {
  name: 'Lightspeed',
  isAuthorOf: (grid) =>
    hasAll(grid, /^variant option one value$/) || hasAll(grid, /^handle$/, /^supply price$/),
  arrange(grid, mapping) {
    putAll(grid, mapping, {
      valueName: /^variant option \w+ name$/,
      variant: /^variant option \w+ value$/,
    });
    put(mapping, 'stock');
    putAll(grid, mapping, { branchStock: /^inventory ./ });
    putFirst(grid, mapping, {
      price: /^retail price$/,
      taxRate: /^outlet tax .|^tax name$/,
      lowStock: /^reorder point/,
    });
  },
};

export const sumUp: Vendor = {
  name: 'SumUp',
  isAuthorOf: (grid) => hasAll(grid, /^item name$/, /^variations$/, /^(item id|option set 1)/),
  arrange(grid, mapping) {
    putAll(grid, mapping, { valueName: /^option set \d$/, variant: /^(variations|option \d)$/ });
    putFirst(grid, mapping, {
      price: /^price$/,
      openPrice: /^variable price/,
      active: /^display item at checkout/,
      description: /^description/,
      sourceId: /^item id/,
    });
  },
};

export const eposNow: Vendor = {
  name: 'Epos Now',
  isAuthorOf: (grid) =>
    hasAll(
      grid,
      /^(sale|selling) price (inc|ex) tax$/,
      /^(sell on till|.* tax group( id)?|category id)$/,
    ),
  arrange(grid, mapping) {
    put(mapping, 'offerPrice');
    putFirst(grid, mapping, {
      price: /^(sale|selling) price ex tax$/,
      cost: /^cost price inc tax$/,
    });
    // Where the file has both, the customer pays the price with tax, and the shop bears the cost without.
    putFirst(grid, mapping, {
      price: /^(sale|selling) price inc tax$/,
      cost: /^cost price ex tax$/,
      category: /^category( id| name)?$/,
      taxRate: /^sale price tax group( id)?$/,
      openPrice: /^(is )?variable price$/,
      active: /^sell on till$/,
    });
  },
};

export const toast: Vendor = {
  name: 'Toast',
  isAuthorOf: (grid) => hasAll(grid, /^guid$/, /^base price$/),
  arrange: (grid, mapping) =>
    putFirst(grid, mapping, { sourceId: /^guid$/, modifier: /^modifier$/ }),
};
