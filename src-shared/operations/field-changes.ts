import { z } from 'zod';

const MAX_DEPTH = 4;

const STEP = /^(?!__proto__$)[\w-]{1,64}$/;

const pathSchema = z
  .array(z.string().regex(STEP, 'must be a field name or an id'))
  .min(1)
  .max(MAX_DEPTH);

/**
 * One edited field. A path steps into objects by key and into lists by id, so two tills that
 * edit different variants of one item both keep their edit.
 */
const fieldChangeSchema = z.union([
  z.strictObject({ path: pathSchema, remove: z.literal(true) }),
  z.strictObject({ path: pathSchema, order: z.array(z.string().max(64)).max(1000) }),
  z.strictObject({ path: pathSchema, value: z.json() }),
]);
export const fieldChangesSchema = z.array(fieldChangeSchema).max(5000);
export type FieldChange = z.output<typeof fieldChangeSchema>;

export type Json = z.output<ReturnType<typeof z.json>>;
type Fields = Record<string, unknown>;
type Row = Fields & { id: string };

function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isRowList(value: unknown): value is Row[] {
  return Array.isArray(value) && value.every((row) => isFields(row) && typeof row.id === 'string');
}

function byId(rows: readonly Row[]): Fields {
  return Object.fromEntries(rows.map((row) => [row.id, row]));
}

/** The changes that turn `before` into `after`. */
export function changesBetween(
  before: unknown,
  after: unknown,
  path: string[] = [],
): FieldChange[] {
  if (JSON.stringify(before) === JSON.stringify(after)) return [];
  if (after === undefined) return [{ path, remove: true }];

  if (isFields(before) && isFields(after)) {
    const keys = new Set([...Object.keys(before), ...Object.keys(after)]);
    // Keys that people type, such as "Shoe size", cannot be steps of a path, so all go together.
    if (path.length > 0 && [...keys].some((key) => !STEP.test(key) || key in Object.prototype))
      return [{ path, value: after as Json }];
    return [...keys].flatMap((key) => changesBetween(before[key], after[key], [...path, key]));
  }
  if (isRowList(before) && isRowList(after)) {
    const changes = changesBetween(byId(before), byId(after), path);
    const order = after.map((row) => row.id);
    const isSameOrder = order.join() === before.map((row) => row.id).join();
    return isSameOrder ? changes : [...changes, { path, order }];
  }
  return [{ path, value: after as Json }];
}

/** The value that a path leads to, or undefined if there is none. */
export function valueAt(value: unknown, [key, ...rest]: readonly string[]): unknown {
  if (key === undefined) return value;
  const fields = isRowList(value) ? byId(value) : value;
  return isFields(fields) && Object.hasOwn(fields, key) ? valueAt(fields[key], rest) : undefined;
}

/** Returns a copy with the changes made. A change inside something that was removed is ignored. */
export function withChanges<Value>(value: Value, changes: readonly FieldChange[]): Value {
  return changes.reduce<unknown>((current, change) => changed(current, change, 0), value) as Value;
}

function changed(value: unknown, change: FieldChange, depth: number): unknown {
  const key = change.path[depth];
  if (key === undefined) return replaced(value, change);

  if (isRowList(value)) {
    const present = value.find((row) => row.id === key);
    const row = changed(present, change, depth + 1);
    if (row === undefined) return value.filter((other) => other !== present);
    return present ? value.map((other) => (other === present ? row : other)) : [...value, row];
  }
  if (!isFields(value)) return value;

  const field = changed(Object.hasOwn(value, key) ? value[key] : undefined, change, depth + 1);
  const fields = { ...value, [key]: field };
  if (field === undefined) delete fields[key];
  return fields;
}

function replaced(value: unknown, change: FieldChange): unknown {
  if ('remove' in change) return undefined;
  if ('value' in change) return change.value;
  if (!isRowList(value)) return value;

  const position = (row: Row): number =>
    change.order.includes(row.id) ? change.order.indexOf(row.id) : change.order.length;
  return value.toSorted((left, right) => position(left) - position(right));
}
