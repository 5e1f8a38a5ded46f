// Nothing in a file is passed over in silence. These are the sheets, columns and rows outside of
// what is read.

import { columnLetter, type ImportChoices } from '../../../src-shared/import/import.ts';
import { holdsDefinitions } from '../catalog/clover-sheets.ts';
import type { Layout } from '../columns/layout.ts';
import { cutTo, filledCount, textOf, type Workbook } from '../files/sheet.ts';
import { Notes } from '../notes.ts';

const MAX_HEADER_LENGTH = 60;

/** Every row is looked at, since a column may be blank in the first thousands. */
function unusedColumns({ sheet, headerRow, mapping }: Layout): number[] {
  const filled = new Set<number>();
  for (let index = headerRow; index < sheet.rows.length; index += 1) {
    const cells = sheet.rows[index] ?? [];
    for (let column = 0; column < cells.length; column += 1)
      if (!mapping[column] && cells[column] !== '') filled.add(column);
  }
  return [...filled].toSorted((left, right) => left - right);
}

export function noteWhatIsLeftOut(
  { sheets }: Workbook,
  layout: Layout,
  choices: ImportChoices,
  notes: Notes,
): void {
  const { sheet, grid, headerRow, subject } = layout;
  const others = sheets.filter(
    (each) => each !== sheet && !(subject === 'items' && holdsDefinitions(each)),
  );
  if (others.length > 0 && !choices.sheet)
    notes.warn('otherSheets', {
      name: sheet.name,
      names: others.map(({ name }) => name).join(', '),
    });

  const unused = unusedColumns(layout)
    .filter((column) => choices.columns?.[column] !== null)
    .map((column) => cutTo(MAX_HEADER_LENGTH, grid.headers[column] || columnLetter(column)));
  if (unused.length > 0) notes.warn('unused', { cause: unused.join(', ') });

  for (const [index, cells] of sheet.rows.slice(0, Math.max(0, headerRow - 1)).entries())
    if (filledCount(cells) > 0)
      notes.warn('skipped', { row: index + 1, text: textOf(cells.find(Boolean)) });
}
