import type { ImportField } from '../../../src-shared/import/import.ts';
import type { Branch } from '../../../src-shared/settings/settings.ts';
import { wordKey } from '../values/words.ts';
import type { Layout } from './layout.ts';

/** The shop that a column is about, as in `inventory_High_Street` or `Stock [High Street]`. */
export function outletOf(header: string): string {
  const name = /\[(.+)\]$/.exec(header)?.[1] ?? header.replace(/^(inventory|stock)[_ ]/i, '');
  return name.replaceAll('_', ' ');
}

export function branchNamed(branches: readonly Branch[], outlet: string): Branch | undefined {
  return branches.find(({ name }) => wordKey(name) === wordKey(outlet));
}

export interface OutletPlaces {
  /** The outlet that has no branch of its name, and was taken for the importing one. */
  assumed: string | undefined;
  unknown: string[];
}

/** Makes this branch's column the stock, and leaves out the outlets that the store has no branch for. */
export function placeOutlets(
  { grid, mapping }: Layout,
  branches: readonly Branch[],
  ownBranchId: string,
): OutletPlaces {
  const outlets = [...mapping.keys()]
    .filter((column) => mapping[column] === 'branchStock')
    .map((column) => {
      const name = outletOf(grid.headers[column] ?? '');
      return { column, name, branch: branchNamed(branches, name) };
    });
  const hasOwn = mapping.includes('stock');
  const isNoneKnown = outlets.every(({ branch }) => !branch);
  const own = isNoneKnown ? outlets[0] : outlets.find(({ branch }) => branch?.id === ownBranchId);
  const unknown: string[] = [];
  for (const outlet of outlets) {
    let field: ImportField | null = outlet.branch ? 'branchStock' : null;
    if (outlet === own) field = hasOwn ? null : 'stock';
    if (field === null && !outlet.branch) unknown.push(outlet.name);
    mapping[outlet.column] = field;
  }
  const isAssumed = isNoneKnown && !hasOwn && outlets.length > 1;
  return { assumed: isAssumed ? own?.name : undefined, unknown };
}
