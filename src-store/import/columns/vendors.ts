import { toLatinDigits } from '../../../src-shared/contracts/digits.ts';
import type { ImportField } from '../../../src-shared/import/import.ts';
import type { Grid } from './by-words.ts';
import { eposNow, lightspeed, sumUp, toast } from './named-vendors.ts';
import { columnsWhere, fallBack, headerAt, put, valuesAt, type Vendor } from './vendor.ts';

// Vendors translate their headers, but keep the order of their columns and the values in them.

/** Loyverse has a name and a value for each of three options, numbered in every language. */
function firstOptionColumn({ headers }: Grid): number {
  const numbers = headers.map(
    (header) => /\d/.exec(toLatinDigits(header.normalize('NFKC')))?.[0] ?? '-',
  );
  return numbers.join('').indexOf('112233');
}

const STORE_SUFFIX = /\[.+\]$/;

const loyverse: Vendor = {
  name: 'Loyverse',
  isAuthorOf: (grid) =>
    firstOptionColumn(grid) > 3 &&
    (headerAt(grid, STORE_SUFFIX) > 0 || headerAt(grid, /sold by weight/i) > 0),
  arrange(grid, mapping) {
    const options = firstOptionColumn(grid);
    const tracking = valuesAt(grid, /^[YN]$/i, options + 6);
    const store = headerAt(grid, STORE_SUFFIX);
    put(mapping, 'variant', options + 1, options + 3, options + 5);
    fallBack(mapping, { group: 0, sku: 1, name: 2, category: 3, unit: options - 1 });
    fallBack(mapping, { tracksStock: tracking, barcode: tracking - 3, cost: tracking - 4 });
    // Each shop has a run of columns with its name in brackets. The first shop's count.
    const isShopRun =
      [0, 1, 2].every((step) => STORE_SUFFIX.test(grid.headers[store + step] ?? '')) &&
      valuesAt(grid, /^[YN]$/i, store) === store;
    if (isShopRun) {
      const defaultPrice = tracking - 5 === options + 6 ? tracking - 5 : mapping.indexOf('price');
      put(mapping, 'price', defaultPrice, store + 1);
      put(mapping, 'stock', store + 2);
      fallBack(mapping, { active: store, lowStock: store + 3 });
    }
    for (const column of columnsWhere(grid, (header) => /\s[-–]\s+".+"$/.test(header)))
      mapping[column] = 'optionSwitch';
  },
};

const ROW_TYPE = /^(simple|variable|variation|grouped|external)\b/i;

const wooCommerce: Vendor = {
  name: 'WooCommerce',
  isAuthorOf: (grid) =>
    [0, 1].includes(valuesAt(grid, ROW_TYPE)) || headerAt(grid, /^visibility in catalog$/i) > 0,
  arrange(grid, mapping) {
    const type = valuesAt(grid, ROW_TYPE);
    put(mapping, 'rowType', type);
    put(mapping, 'sourceId', Math.max(headerAt(grid, /^id$/i), type === 1 ? 0 : -1));
    const visibility = valuesAt(grid, /^(visible|hidden|catalog|search)$/i);
    const taxStatus = valuesAt(grid, /^(taxable|shipping|none)$/i);
    const [height] = columnsWhere(grid, (header) => /\((cm|mm|m|in|yd)\)$/i.test(header)).slice(-1);
    fallBack(mapping, {
      parent: headerAt(grid, /^parent$/i),
      category: headerAt(grid, /^categor|^kategor/i),
    });
    if (visibility > 0)
      fallBack(mapping, {
        name: visibility - 3,
        active: visibility - 2,
        sku: type + 1,
        barcode: headerAt(grid, /gtin/i),
      });
    if (taxStatus > 0) fallBack(mapping, { taxable: taxStatus, stock: taxStatus + 3 });
    if (height !== undefined && grid.headers.length > height + 11) {
      // Some languages' words for the two prices are too alike to go by.
      if (!/^regular price$/i.test(grid.headers[mapping.indexOf('price')] ?? '')) {
        put(mapping, 'offerPrice', height + 3);
        put(mapping, 'price', height + 4);
      }
      fallBack(mapping, { category: height + 5, parent: height + 11 });
    }
    // An attribute is a run of four or five columns with one number, and its values come second.
    const numberAt = (column: number): string | undefined =>
      /\d+/.exec(grid.headers[column] ?? '')?.[0];
    const isValues = (_: string, column: number): boolean =>
      numberAt(column) !== undefined &&
      [-1, 1, 2].every((step) => numberAt(column + step) === numberAt(column)) &&
      numberAt(column - 2) !== numberAt(column);
    if (!mapping.includes('variant')) put(mapping, 'variant', ...columnsWhere(grid, isValues));
  },
};

const shopify: Vendor = {
  name: 'Shopify',
  isAuthorOf: (grid) =>
    headerAt(grid, /^(variant.price|url.handle|option1.value)$/i) >= 0 ||
    valuesAt(grid, /^(deny|continue)$/i) > 0,
  arrange(grid, mapping) {
    const policy = valuesAt(grid, /^(deny|continue)$/i);
    const options = firstOptionColumn(grid);
    fallBack(mapping, { group: 0, name: 1, tracksStock: headerAt(grid, /inventory.tracker$/i) });
    if (policy > 0)
      fallBack(mapping, {
        price: policy + 2,
        stock: policy - 1,
        tracksStock: policy - 2,
        sku: policy - 4,
      });
    if (options > 0 && !mapping.includes('variant'))
      put(mapping, 'variant', options + 1, options + 3, options + 5);
  },
};

const SQUARE_TOKEN = /^[A-Z2-7]{24}$/;

const square: Vendor = {
  name: 'Square',
  isAuthorOf: (grid) =>
    headerAt(grid, /^token$/i) >= 0 || [0, 1].includes(valuesAt(grid, SQUARE_TOKEN)),
  arrange(grid, mapping) {
    const token = Math.max(headerAt(grid, /^token$/i), valuesAt(grid, SQUARE_TOKEN));
    fallBack(mapping, { sourceId: token, name: token + 1, variant: token + 2 });
    const categories = columnsWhere(grid, (header) =>
      /^(reporting )?categor(y|ies)$/i.test(header),
    );
    if (categories.length > 0) put(mapping, 'category', ...categories);
    else if (/^sku$/i.test(grid.headers[token + 3] ?? ''))
      fallBack(mapping, { category: token + 5 });
    fallBack(mapping, { price: valuesAt(grid, /^(\d+[.,]\d\d|variable)$/i) });
    const archived = mapping.indexOf('price') + 2;
    if (headerAt(grid, /^token$/i) < 0 && valuesAt(grid, /^[YN]$/i, archived) === archived)
      fallBack(mapping, { archived });
    fallBack(mapping, { needsPreparation: headerAt(grid, /^item.type$/i) });
    const isModifierSet = (header: string, column: number): boolean =>
      mapping[column] === null &&
      /\s-\s/.test(header) &&
      valuesAt(grid, /^[YN]$/i, column) === column;
    for (const column of columnsWhere(grid, isModifierSet)) mapping[column] = 'optionSwitch';
  },
};

const clover: Vendor = {
  name: 'Clover',
  isAuthorOf: (grid) =>
    headerAt(grid, /clover/i) >= 0 || valuesAt(grid, /^(?=.*[A-Z])[0-9A-HJKMNP-TV-Z]{13}$/) === 0,
  arrange(grid, mapping) {
    const type = valuesAt(grid, /^(fixed|variable|per.unit)$/i);
    fallBack(mapping, { sourceId: 0, name: 1, taxable: headerAt(grid, /^default tax rates/i) });
    if (type > 0) fallBack(mapping, { openPrice: type, price: type - 1, unit: type + 1 });
  },
};

/** The columns of Evertill's own export that no other program has. */
const OWN_HEADERS: ReadonlyArray<readonly [RegExp, ImportField]> = [
  [/^name \([a-z]{2,3}\)$/i, 'translation'],
  [/^kind$/i, 'kind'],
  [/^made to order$/i, 'needsPreparation'],
  [/^discountable$/i, 'discountable'],
  [/^options$/i, 'optionDetails'],
  [/^variant details$/i, 'variantValues'],
  [/^minutes$/i, 'minutes'],
  [/^assignment$/i, 'assignment'],
  [/^team$/i, 'team'],
  [/^providers needed$/i, 'providerCount'],
  [/^providers$/i, 'providers'],
  [/^package contents$/i, 'contents'],
  [/^icon$/i, 'icon'],
  [/^tile colour$/i, 'color'],
];

const evertill: Vendor = {
  name: 'Evertill',
  isAuthorOf: (grid) => headerAt(grid, /^(evertill id|as exported)$/i) >= 0,
  arrange(grid, mapping) {
    for (const [pattern, field] of OWN_HEADERS)
      put(mapping, field, ...columnsWhere(grid, (header) => pattern.test(header)));
  },
};

const openSourcePos: Vendor = {
  name: 'opensourcepos',
  isAuthorOf: (grid) => headerAt(grid, /^(allow.alt.description|item.has.serial.number)$/i) >= 0,
  arrange: (grid, mapping) => fallBack(mapping, { stock: headerAt(grid, /^location_/i) }),
};

const odoo: Vendor = {
  name: 'Odoo',
  isAuthorOf: (grid) =>
    headerAt(
      grid,
      /^(internal reference|default_code|list_price|refer[eê]ncia interna|référence interne|interne referen|riferimento interno)/i,
    ) >= 0 || valuesAt(grid, /^__export__\./) >= 0,
  arrange(grid, mapping) {
    fallBack(mapping, { sourceId: valuesAt(grid, /^__export__\./) });
    // In Odoo this says whether a thing is stocked, and is no category.
    const type = headerAt(grid, /^(product )?type$/i);
    if (mapping[type] === 'category') put(mapping, 'category', headerAt(grid, /categ/i));
  },
};

const VENDORS = [
  evertill,
  lightspeed,
  sumUp,
  eposNow,
  toast,
  wooCommerce,
  square,
  clover,
  loyverse,
  shopify,
  openSourcePos,
  odoo,
];

export function vendorOf(grid: Grid): Vendor | undefined {
  return VENDORS.find((vendor) => vendor.isAuthorOf(grid));
}
