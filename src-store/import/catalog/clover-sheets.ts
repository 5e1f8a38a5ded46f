import { type Cell, type Sheet, textOf, type Workbook } from '../files/sheet.ts';
import { Table } from '../table.ts';
import { scaled, writtenNumberOf } from '../values/numbers.ts';
import { yesOrNo } from '../values/words.ts';
import type { ParsedOptionGroup } from './parsed-catalog.ts';
import { type Definitions, limitedGroup, ratePercentOf } from './read-charges.ts';

// Clover describes its modifier groups and taxes on sheets of their own.

type Named = (pattern: RegExp) => Cell;

const GROUPS_TITLE = /^modifier group name$/i;
const TAXES_TITLE = /^tax rate id$/i;

function headerIndexOf({ rows }: Sheet, title: RegExp): number {
  return rows.slice(0, 5).findIndex((cells) => cells.some((cell) => title.test(textOf(cell))));
}

export function holdsDefinitions(sheet: Sheet): boolean {
  return [GROUPS_TITLE, TAXES_TITLE].some((title) => headerIndexOf(sheet, title) >= 0);
}

/** The rows of the first sheet that has such a header, each as a look-up by header. */
function rowsUnder({ sheets }: Workbook, title: RegExp): Named[] {
  for (const sheet of sheets) {
    const { rows } = sheet;
    const top = headerIndexOf(sheet, title);
    const headers = rows[top]?.map(textOf) ?? [];
    if (headers.length < 3) continue;
    return rows
      .slice(top + 1)
      .map(
        (cells) => (pattern) => cells[headers.findIndex((header) => pattern.test(header))] ?? '',
      );
  }
  return [];
}

function decimalOf(cell: Cell): string {
  const { readings } = writtenNumberOf(cell) ?? {};
  return readings?.['.'] ?? readings?.[','] ?? '0';
}

function optionGroupsOf(workbook: Workbook, table: Table): ParsedOptionGroup[] {
  const groups: Array<Required<ParsedOptionGroup>> = [];
  for (const cell of rowsUnder(workbook, GROUPS_TITLE)) {
    const [name = '', choice] = [/group name$/i, /^modifier$/i].map((header) =>
      textOf(cell(header)).slice(0, 200).trim(),
    );
    const countOf = (header: RegExp): number =>
      Math.max(0, scaled(decimalOf(cell(header)), 0).value);
    if (name && name !== groups.at(-1)?.name)
      groups.push({
        name,
        minChoices: countOf(/^required/i),
        maxChoices: countOf(/^max/i),
        choices: [],
      });
    const priceMinor = table.minorOf(decimalOf(cell(/^price$/i)));
    if (priceMinor < 0) table.notes.warn('negativeChoice', { text: choice ?? '' });
    else if (choice) groups.at(-1)?.choices.push({ name: choice, priceMinor });
  }
  // With no maximum, all of them may be chosen.
  return groups.map((group) =>
    limitedGroup({ ...group, maxChoices: group.maxChoices || group.choices.length }),
  );
}

/** Exports differ in whether 6% is 6, 0.06 or 0.0006, so the rate that was read is always said. */
function taxesOf(workbook: Workbook, table: Table): Definitions['taxes'] {
  return rowsUnder(workbook, TAXES_TITLE).flatMap((cell) => {
    const name = textOf(cell(/^name$/i))
      .slice(0, 200)
      .trim();
    const text = textOf(cell(/^tax rate$/i));
    const decimal = decimalOf(text.replace('%', ''));
    const shift = text.includes('%')
      ? 0
      : [/^0\.00[0-2]/, /^0\./].filter((pattern) => pattern.test(decimal)).length * 2;
    const ratePercent = ratePercentOf(decimal, shift);
    if (!name || !text || ratePercent === null) return [];
    const isDefault = yesOrNo(textOf(cell(/^default/i))) === true;
    if (shift > 0 && isDefault) table.notes.warn('checkRate', { name, text, rate: ratePercent });
    return [{ name, ratePercent, isDefault }];
  });
}

export function definitionsIn(workbook: Workbook, table: Table): Omit<Definitions, 'storeTaxes'> {
  return { taxes: taxesOf(workbook, table), optionGroups: optionGroupsOf(workbook, table) };
}
