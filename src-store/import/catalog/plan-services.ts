import type { Item } from '../../../src-shared/catalog/catalog.ts';
import { Notes } from '../notes.ts';
import type { StoredCatalog } from './linked-records.ts';
import type { ParsedItem } from './parsed-catalog.ts';

type Term = 'durationMinutes' | 'team' | 'providers' | 'contents';
type Terms = { [Name in Term]: Item[Name] };
type ByName = Map<string, Array<{ id: string }>>;

function byName(records: ReadonlyArray<{ id: string; name: string }>): ByName {
  return Map.groupBy(records, ({ name }) => name.toLowerCase());
}

/** Finds the staff and the services that a file names. `ids` holds the id that each row will have. */
export function termsPlanner(
  stored: StoredCatalog,
  ids: ReadonlyMap<ParsedItem, string>,
  notes: Notes,
): (row: ParsedItem, item: Item | undefined) => Terms {
  const isService = ({ kind }: { kind?: string }): boolean => kind === 'service';
  const inFile = [...ids.keys()].filter(isService);
  const staff = byName(stored.staff);
  const services = byName([
    ...inFile.map((row) => ({ id: ids.get(row) ?? '', name: row.name })),
    ...stored.items.filter(isService),
  ]);

  /** Of several records with one name, an item keeps the one that it has. */
  const resolved = <Entry extends { name: string }>(
    { origin }: ParsedItem,
    entries: readonly Entry[] | undefined,
    present: ReadonlyArray<{ id: string }> | undefined,
    known: ByName,
  ): Array<Omit<Entry, 'name'> & { id: string }> | undefined => {
    if (!entries || (entries.length === 0 && !present)) return undefined;
    const taken = new Set<string>();
    return entries.flatMap(({ name, ...entry }) => {
      const free = known.get(name.toLowerCase())?.filter(({ id }) => !taken.has(id)) ?? [];
      const record = free.find(({ id }) => present?.some((each) => each.id === id)) ?? free[0];
      if (!record) {
        notes.warn('unknownName', { row: origin.row, text: name });
        return [];
      }
      taken.add(record.id);
      return [{ id: record.id, ...entry }];
    });
  };

  // A blank cell adds no field to an item that has none.
  return (row, item) => ({
    durationMinutes: row.durationMinutes || item?.durationMinutes ? row.durationMinutes : undefined,
    team: row.team || item?.team ? row.team : undefined,
    providers: resolved(row, row.providers, item?.providers, staff),
    contents: resolved(row, row.contents, item?.contents, services),
  });
}
