import { existsSync } from 'node:fs';
import { join } from 'node:path';
import writeXlsxFile from 'write-excel-file/node';

const ITEM_COUNT = 45_820;
const KINDS = [
  'Guitarra',
  'Violín',
  'Trompeta',
  'Teclado',
  'Batería',
  'Micrófono',
  'Funda',
  'Cuerdas',
  'Libro',
];
const TRAITS = ['Clásica', 'Eléctrica', 'Estudio', 'Negro', 'Natural', 'Profesional', 'Junior'];

/** A music shop's Odoo export of 45,820 items where EVERTILL_SAMPLES has it, or else a generated one of that size. */
export async function largeWorkbook(root: string): Promise<string> {
  const samples = process.env.EVERTILL_SAMPLES;
  if (samples) return join(samples, 'catalogs', 'odoo-music_shop_es.xlsx');
  const file = join(root, 'generated.xlsx');
  if (existsSync(file)) return file;
  console.log(
    'The sample workbook was skipped because EVERTILL_SAMPLES is not set; one of its size is generated.',
  );
  const unused = Array.from({ length: 11 }, (_, index) => `Extra ${index}`);
  const rows = Array.from({ length: ITEM_COUNT }, (_, index) => [
    `${KINDS[index % KINDS.length]} ${TRAITS[index % TRAITS.length]} Serie ${(index * 7919).toString(36)}`,
    ((index * 37) % 90_000) / 100 + 1,
    index % 3 === 0 ? 2 : 0,
    'Units',
    '',
    ...unused.map((_heading, column) => column),
  ]);
  await writeXlsxFile([
    ['Name', 'Sales Price', 'Quantity On Hand', 'Unit of Measure', 'Internal Reference', ...unused],
    ...rows,
  ]).toFile(file);
  return file;
}
