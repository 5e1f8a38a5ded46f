// zod checks every entry of a list before it looks at the list's length, and goes on to a text's
// patterns and refinements after its length has failed. So input from outside is first measured
// against the limits that its schema states, and only then parsed.
import { z } from 'zod';

type Schema = z.core.$ZodType;
type Issue = z.core.$ZodIssue;
type Fields = Record<string, unknown>;

/** The limit for text whose schema has a pattern but no length. Valid text is far shorter. */
const MAX_PATTERN_TEXT = 10_000;
/** The limit for free-form JSON, which zod reads by recursion. */
const MAX_JSON_DEPTH = 64;
/**
 * After this many entries in all, the check stops at the first bad one. Otherwise a huge input
 * could make zod collect a huge list of errors.
 */
const MAX_ENTRIES_WITH_FAULTS = 5000;

interface Tally {
  entryCount: number;
}

/** Parses what came from outside the program. */
export function parseInput<Input extends z.ZodType>(
  schema: Input,
  value: unknown,
): z.output<Input> {
  requireWithinLimits(schema, value);
  return schema.parse(value);
}

/** Throws the schema's own kind of error for a value that is far too large. Valid values pass. */
export function requireWithinLimits(schema: Schema, value: unknown): void {
  const issue = excessIn(schema, value, { entryCount: 0 });
  if (issue) throw new z.ZodRealError([issue]);
}

function excessIn(schema: Schema, value: unknown, tally: Tally): Issue | null {
  if (typeof value !== 'string' && (typeof value !== 'object' || value === null)) return null;
  const definition = definitionOf(schema);
  switch (definition.type) {
    case 'string':
      return typeof value === 'string' ? excessInText(schema, value) : null;
    case 'array':
      if (!Array.isArray(value)) return null;
      return excessInList(definition.element, limitOf(schema), value, tally);
    case 'object':
      return isFields(value) ? excessInObject(definition.shape, value, tally) : null;
    case 'record':
      return isFields(value) ? excessInRecord(definition, value, tally) : null;
    case 'union':
      return excessInUnion(definition, value, tally);
    case 'pipe':
      // A value that is transformed before its check can be measured only if it is text throughout.
      if (definitionOf(definition.in).type === 'transform' && typeof value === 'string')
        return excessIn(definition.out, value, tally);
      return excessIn(definition.in, value, tally);
    case 'lazy':
      return isDeeperThan(MAX_JSON_DEPTH, value) ? tooLarge('is nested too deeply') : null;
    case 'catch':
      // An invalid value is dropped here and not refused, so only a huge text is turned away.
      if (typeof value === 'string' && value.length <= MAX_PATTERN_TEXT) return null;
      return excessIn(definition.innerType, value, tally);
    case 'optional':
    case 'nonoptional':
    case 'nullable':
    case 'default':
    case 'prefault':
    case 'readonly':
      return excessIn(definition.innerType, value, tally);
    default:
      return null;
  }
}

function excessInText(schema: Schema, text: string): Issue | null {
  const limit = limitOf(schema);
  // A character takes at most two UTF-16 units. So text with more units than twice the limit is too
  // long, and its characters need not be counted.
  const mostUnits = limit === null ? MAX_PATTERN_TEXT : limit * 2;
  if (text.length <= mostUnits) return null;

  const definition = definitionOf(schema);
  const checks = (definition.checks ?? []).map(definitionOfCheck);
  const isTrimmed = checks.some(({ check }) => check === 'overwrite');
  if (isTrimmed && text.trim().length <= mostUnits) return null;
  if (limit !== null) return tooMany('string', limit);
  const isScanned = 'format' in definition || checks.length > 0;
  return isScanned ? tooLarge('is too long') : null;
}

function excessInList(
  element: Schema,
  limit: number | null,
  list: readonly unknown[],
  tally: Tally,
): Issue | null {
  if (limit !== null && list.length > limit) return tooMany('array', limit);
  for (const [index, entry] of list.entries()) {
    const issue = excessInEntry(element, entry, tally);
    if (issue) return under(index, issue);
  }
  return null;
}

function excessInObject(shape: z.core.$ZodShape, fields: Fields, tally: Tally): Issue | null {
  for (const key in shape) {
    const issue = excessIn(shape[key] as Schema, fields[key], tally);
    if (issue) return under(key, issue);
  }
  return null;
}

function excessInRecord(record: z.core.$ZodRecordDef, fields: Fields, tally: Tally): Issue | null {
  for (const key in fields) {
    const issue =
      excessInEntry(record.keyType, key, tally) ??
      excessInEntry(record.valueType, fields[key], tally);
    if (issue) return under(key, issue);
  }
  return null;
}

function excessInEntry(schema: Schema, entry: unknown, tally: Tally): Issue | null {
  tally.entryCount += 1;
  const isPastLimit = tally.entryCount > MAX_ENTRIES_WITH_FAULTS;
  const excess = excessIn(schema, entry, tally);
  if (excess || !isPastLimit) return excess;
  // The caller decides whether an unknown field is an error, since a newer release may have added
  // it.
  const issues = z.safeParse(schema, entry).error?.issues;
  return issues?.find(({ code }) => code !== 'unrecognized_keys') ?? null;
}

/**
 * A value is too large for a union only if it is too large for every option that fits its shape.
 */
function excessInUnion(union: z.core.$ZodUnionDef, value: unknown, tally: Tally): Issue | null {
  if ('discriminator' in union) {
    const key = String(union.discriminator);
    const tag = isFields(value) ? value[key] : undefined;
    const chosen = union.options.find((option) => tagsOf(option, key)?.has(tag));
    return chosen ? excessIn(chosen, value, tally) : null;
  }
  let first: Issue | null = null;
  for (const option of union.options) {
    const issue = excessIn(option, value, tally);
    if (!issue && couldTake(option, value)) return null;
    first ??= issue;
  }
  return first;
}

function couldTake(schema: Schema, value: unknown): boolean {
  const definition = definitionOf(schema);
  switch (definition.type) {
    case 'object': {
      if (!isFields(value)) return false;
      const isStrict = definition.catchall && definitionOf(definition.catchall).type === 'never';
      return !isStrict || Object.keys(value).every((key) => key in definition.shape);
    }
    case 'array':
      return Array.isArray(value);
    case 'string':
      return typeof value === 'string';
    case 'literal':
      return definition.values.some((each) => each === value);
    case 'enum':
      return Object.values(definition.entries).some((each) => each === value);
    case 'number':
    case 'boolean':
    case 'null':
      return typeof value === definition.type;
    default:
      return true;
  }
}

function isDeeperThan(depth: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth === 0 || Object.values(value).some((inner) => isDeeperThan(depth - 1, inner));
}

function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function under(step: string | number, issue: Issue): Issue {
  return { ...issue, path: [step, ...issue.path] };
}

function tooMany(origin: 'string' | 'array', maximum: number): Issue {
  const things = origin === 'string' ? 'characters' : 'items';
  const message = `Too big: expected ${origin} to have <=${maximum} ${things}`;
  return { code: 'too_big', origin, maximum, inclusive: true, path: [], message };
}

function tooLarge(message: string): Issue {
  return { code: 'custom', path: [], message, params: { problem: 'tooMuch' } };
}

const limits = new WeakMap<Schema, number | null>();

/** The longest that a text or a list may be, if its schema says. */
function limitOf(schema: Schema): number | null {
  const known = limits.get(schema);
  if (known !== undefined) return known;
  const maxima = (definitionOf(schema).checks ?? [])
    .map(definitionOfCheck)
    .flatMap((check) => (check.check === 'max_length' ? [check.maximum] : []));
  const limit = maxima.length > 0 ? Math.min(...maxima) : null;
  limits.set(schema, limit);
  return limit;
}

// `_zod` is where zod describes a schema to the libraries that are built on it.

function definitionOf(schema: Schema): z.core.$ZodTypes['_zod']['def'] {
  return (schema as z.core.$ZodTypes)['_zod'].def;
}

function definitionOfCheck(check: z.core.$ZodCheck<never>): z.core.$ZodChecks['_zod']['def'] {
  return (check as z.core.$ZodChecks)['_zod'].def;
}

function tagsOf(schema: Schema, key: string): ReadonlySet<unknown> | undefined {
  return schema['_zod'].propValues?.[key];
}
