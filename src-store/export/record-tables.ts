import {
  type Category,
  isCategoryOnSale,
  type Item,
  type Variant,
} from '../../src-shared/catalog/catalog.ts';
import type { Tax } from '../../src-shared/catalog/charges.ts';
import type { Customer } from '../../src-shared/customers/customer.ts';
import { quoted } from '../../src-shared/export/csv.ts';
import { guardedText } from '../../src-shared/export/spreadsheet-text.ts';
import { toDecimal } from '../../src-shared/money/amount-text.ts';
import { fromThousandths, toThousandths } from '../../src-shared/money/quantity.ts';
import type { ColumnKind, ReportCell, ReportTable } from '../../src-shared/reports/report.ts';
import type { Contacts } from '../../src-shared/settings/contacts.ts';
import type { Branch, CustomField } from '../../src-shared/settings/settings.ts';
import type { Staff } from '../../src-shared/staff/staff.ts';
import type { StoredCatalog } from '../import/catalog/linked-records.ts';
import { fingerprintOf, Marker } from '../import/fingerprint.ts';

// The importer reads the catalog and the customers back, so headers are the same in every language.

type FixedColumn<Row> = readonly [
  label: string,
  kind: ColumnKind,
  valueOf: (row: Row) => ReportCell,
];

function fixedTable<Row>(
  columns: ReadonlyArray<FixedColumn<Row>>,
  rows: readonly Row[],
): ReportTable {
  return {
    columns: columns.map(([label, kind]) => ({ name: label, label, kind })),
    rows: rows.map((row) => columns.map(([, , valueOf]) => valueOf(row))),
    total: null,
    hiddenCount: 0,
  };
}

const ID_HEADER = 'Evertill ID';

/** Adds the column that lets an import tell which cells have been edited since. */
function withFingerprints(table: ReportTable, currency = ''): ReportTable {
  const { columns, rows } = table;
  const markers = columns.map(({ label }) => new Marker(label));
  const cellText = (cell: ReportCell, position: number): string => {
    const { kind, label } = columns[position] ?? {};
    if (cell === null || label === ID_HEADER) return '';
    if (typeof cell === 'string') return guardedText(cell);
    if (kind === 'money') return toDecimal(cell, currency);
    return kind === 'quantity' ? fromThousandths(cell) : String(cell);
  };
  return {
    ...table,
    columns: [...columns, { name: 'As exported', label: 'As exported', kind: 'text' }],
    rows: rows.map((cells) => [...cells, fingerprintOf(markers, cells.map(cellText))]),
  };
}

const yesNo = (value: boolean): string => (value ? 'Y' : 'N');

interface CatalogRow {
  item: Item;
  variant: Variant;
}

/** The prefix keeps the importer from taking a custom field called "Price" for the price. */
function customColumns<Row>(
  fields: readonly CustomField[],
  target: CustomField['target'],
  valuesOf: (row: Row) => Record<string, string>,
): Array<FixedColumn<Row>> {
  return fields
    .filter((field) => field.target === target)
    .map(({ id, name }) => [`Custom field: ${name}`, 'text', (row) => valuesOf(row)[id] ?? '']);
}

/** A line for each value, such as `Colour,Red`. */
function valuesText({ values = {} }: Variant): string {
  return Object.entries(values)
    .map((entry) => entry.map(quoted).join(','))
    .join('\n');
}

/** Staff and services go by name, so that the file can be read into another store. */
function serviceColumns(stored: StoredCatalog, currency: string): Array<FixedColumn<CatalogRow>> {
  const names = new Map([...stored.staff, ...stored.items].map(({ id, name }) => [id, name]));
  const linesOf = <Entry extends { id: string }>(
    entries: readonly Entry[] | undefined,
    valuesOf: (entry: Entry) => Array<string | number | null>,
  ): string =>
    (entries ?? [])
      .filter(({ id }) => names.has(id))
      .map((entry) => [quoted(names.get(entry.id) ?? ''), ...valuesOf(entry)].join(','))
      .join('\n');
  const providersText = ({ item }: CatalogRow): string =>
    linesOf(item.providers, ({ priceMinor, durationMinutes }) => [
      priceMinor === null ? null : toDecimal(priceMinor, currency),
      durationMinutes,
    ]);
  return [
    ['Minutes', 'count', ({ item }) => item.durationMinutes ?? null],
    ['Assignment', 'text', ({ item }) => item.assignment ?? ''],
    ['Team', 'text', ({ item }) => item.team ?? ''],
    ['Providers needed', 'count', ({ item }) => item.providerCount ?? null],
    ['Providers', 'text', providersText],
    ['Package contents', 'text', ({ item }) => linesOf(item.contents, ({ count }) => [count])],
  ];
}

export function catalogTable(stored: StoredCatalog, currency: string): ReportTable {
  const categories = new Map(stored.categories.map(({ id, name }) => [id, name]));
  const levels = new Map(
    stored.levels
      .get(stored.branchId)
      ?.map((level) => [`${level.itemId} ${level.variantId}`, level.thousandths]),
  );
  const groups = new Map(
    stored.optionGroups.map(({ id, name, minChoices, maxChoices, choices }) => {
      const priced = choices.flatMap((choice) => [
        quoted(choice.name),
        toDecimal(choice.priceMinor, currency),
      ]);
      return [id, [quoted(name), minChoices, maxChoices, ...priced].join(',')];
    }),
  );
  const languages = [
    ...new Set(stored.items.flatMap(({ names }) => Object.keys(names))),
  ].toSorted();
  const taxHeader = ({ name, ratePercent, inclusive }: Tax): string =>
    `Tax - "${name}" (${ratePercent}%, ${inclusive ? 'included' : 'added'})`;
  const table = fixedTable<CatalogRow>(
    [
      ['Name', 'text', ({ item }) => item.name],
      ...languages.map((language): FixedColumn<CatalogRow> => [
        `Name (${language})`,
        'text',
        ({ item }) => item.names[language] ?? '',
      ]),
      ['Variant', 'text', ({ variant }) => variant.name],
      ['Category', 'text', ({ item }) => categories.get(item.categoryId ?? '') ?? ''],
      ['Price', 'money', ({ variant }) => variant.priceMinor],
      ['Offer price', 'money', ({ variant }) => variant.offerPriceMinor],
      ['Cost', 'money', ({ variant }) => variant.costMinor],
      ['SKU', 'text', ({ variant }) => variant.sku],
      ['Barcodes', 'text', ({ variant }) => variant.barcodes.join('\n')],
      ['Track stock', 'text', ({ item }) => yesNo(item.tracksStock)],
      [
        'Stock',
        'quantity',
        ({ item, variant }) =>
          item.tracksStock ? (levels.get(`${item.id} ${variant.id}`) ?? 0) : null,
      ],
      ['Low stock', 'quantity', ({ item }) => toThousandths(item.lowStock)],
      ['Unit', 'text', ({ item }) => item.unit],
      ['Kind', 'text', ({ item }) => item.kind],
      ['Active', 'text', ({ item }) => yesNo(item.active)],
      ['Open price', 'text', ({ item }) => yesNo(item.isOpenPrice)],
      ['Made to order', 'text', ({ item }) => yesNo(item.needsPreparation)],
      ['Discountable', 'text', ({ item }) => yesNo(item.discountable)],
      ...stored.taxes.map((tax): FixedColumn<CatalogRow> => [
        taxHeader(tax),
        'text',
        ({ item }) => yesNo(item.taxIds.includes(tax.id)),
      ]),
      [
        'Options',
        'text',
        ({ item }) => item.optionGroupIds.flatMap((id) => groups.get(id) ?? []).join('\n'),
      ],
      ['Description', 'text', ({ item }) => item.description ?? ''],
      ['Variant details', 'text', ({ variant }) => valuesText(variant)],
      ...customColumns<CatalogRow>(stored.customFields, 'items', ({ item }) => item.customValues),
      [ID_HEADER, 'text', ({ item }) => item.id],
      ...serviceColumns(stored, currency),
      ['Icon', 'text', ({ item }) => item.icon],
      ['Tile colour', 'text', ({ item }) => item.color ?? ''],
    ],
    stored.items.flatMap((item) => item.variants.map((variant) => ({ item, variant }))),
  );
  return withFingerprints(table, currency);
}

export function customersTable(
  customers: readonly Customer[],
  customFields: readonly CustomField[],
): ReportTable {
  const table = fixedTable<Customer>(
    [
      ['Name', 'text', ({ name }) => name],
      ['Phone', 'text', ({ phone }) => phone],
      ['Email', 'text', ({ email }) => email],
      ['Customer type', 'text', ({ type }) => type],
      ['Address', 'text', ({ address }) => address],
      ['City', 'text', ({ city }) => city],
      ['Tax number', 'text', ({ taxNumber }) => taxNumber],
      ['Tags', 'text', ({ tags }) => tags.join(', ')],
      ['Note', 'text', ({ note }) => note],
      ['Tax exempt', 'text', ({ taxExempt }) => yesNo(taxExempt)],
      ['Blocked', 'text', ({ blocked }) => yesNo(blocked)],
      ...customColumns<Customer>(customFields, 'customers', ({ customValues }) => customValues),
      [ID_HEADER, 'text', ({ id }) => id],
    ],
    customers.filter(({ isErased }) => !isErased),
  );
  return withFingerprints(table);
}

export function categoriesTable(categories: readonly Category[]): ReportTable {
  return fixedTable<Category>(
    [
      ['Name', 'text', ({ name }) => name],
      ['Description', 'text', ({ description = '' }) => description],
      ['Active', 'text', (category) => yesNo(isCategoryOnSale(category))],
      ['Position', 'count', ({ sortOrder }) => sortOrder],
      [ID_HEADER, 'text', ({ id }) => id],
    ],
    categories,
  );
}

const CONTACT_COLUMNS: ReadonlyArray<FixedColumn<Contacts>> = [
  ['Phone', 'text', ({ phone = '' }) => phone],
  ['Email', 'text', ({ email = '' }) => email],
];

export function staffTable(staff: readonly Staff[]): ReportTable {
  return fixedTable<Staff>(
    [
      ['Name', 'text', ({ name }) => name],
      ['Role', 'text', ({ role }) => role],
      ['Active', 'text', ({ active }) => yesNo(active)],
      ...CONTACT_COLUMNS,
      [ID_HEADER, 'text', ({ id }) => id],
    ],
    staff,
  );
}

export function branchesTable(branches: readonly Branch[]): ReportTable {
  return fixedTable<Branch>(
    [
      ['Name', 'text', ({ name }) => name],
      ['Address', 'text', ({ address }) => address],
      ...CONTACT_COLUMNS,
      [ID_HEADER, 'text', ({ id }) => id],
    ],
    branches,
  );
}
