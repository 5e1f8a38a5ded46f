import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { API_ROUTES } from '../../src-server/public-api/routes.ts';
import { COMMANDS } from '../../src-shared/commands/table.ts';
import { parseInput, requireWithinLimits } from '../../src-shared/contracts/parse-input.ts';
import { problemOf } from '../../src-shared/contracts/values.ts';
import { kitchenTapSchema } from '../../src-shared/kitchen/board.ts';
import { RECORDS } from '../../src-shared/operations/entities.ts';
import { operationSchema } from '../../src-shared/operations/operation.ts';
import { basketInputSchema } from '../../src-shared/pricing/basket-input.ts';
import * as protocol from '../../src-shared/sync/protocol.ts';
import { readSubmission } from '../../src-store/sync/submission.ts';
import { apiOf, stockThroughApi } from '../support/api.ts';
import { openCafe, openServer } from '../support/shop.ts';

const SPACED_DIGITS = '4 '.repeat(400_000);

const SCHEMAS = [
  ...Object.entries(COMMANDS).map(([name, { input }]) => [name, input]),
  ...API_ROUTES.flatMap(({ method, path, query, body }) => [
    [`${method} ${path}?`, query],
    [`${method} ${path}`, body],
  ]),
  ...Object.entries(protocol).filter(([name]) => name.endsWith('RequestSchema')),
  ...Object.entries(RECORDS).map(([kind, { schema }]) => [kind, schema]),
  ['operation', operationSchema],
  ['tap', kitchenTapSchema],
  ['basket', basketInputSchema],
].filter(([, schema]) => schema);

/** A list that throws if anything looks at an entry. */
function untouchable(length) {
  return new Proxy(Array.from({ length }), {
    get: (list, key) => (key === 'length' ? list.length : expect.unreachable('it was scanned')),
  });
}

const wrapped = (cases, step, wrap) =>
  cases.map(({ path, value }) => ({ path: [step, ...path], value: wrap(value) }));

/** One input for each text and list that a schema limits, in which that one is too large. */
function oversizeCases({ def }) {
  const limit = def.checks?.map((check) => check['_zod'].def.maximum).find(Number.isFinite);
  switch (def.type) {
    case 'string':
      return def.format || def.checks?.length ? [{ path: [], value: SPACED_DIGITS }] : [];
    case 'array':
      return [
        ...(limit ? [{ path: [], value: untouchable(limit + 1) }] : []),
        ...wrapped(oversizeCases(def.element), 0, (value) => [value]),
      ];
    case 'object':
      return Object.entries(def.shape).flatMap(([key, field]) =>
        wrapped(oversizeCases(field), key, (value) => ({ [key]: value })),
      );
    case 'record':
      return wrapped(oversizeCases(def.valueType), 'da', (value) => ({ da: value }));
    case 'union':
      return def.options.flatMap((option) => {
        if (!def.discriminator) return oversizeCases(option);
        const [tag] = option['_zod'].propValues[def.discriminator];
        return oversizeCases(option).map(({ path, value }) => ({
          path,
          value: { [def.discriminator]: tag, ...value },
        }));
      });
    case 'pipe':
      // A filter is split from a URL, which the HTTP server limits to 16 kB.
      return oversizeCases(def.out.def.type === 'string' ? def.out : def.in);
    default:
      if (def.innerType) return oversizeCases(def.innerType);
      // A new kind of schema has to be taught to `parseInput` before it is listed here.
      expect('number boolean enum literal null unknown lazy transform').toContain(def.type);
      return [];
  }
}

function issuesOf(check) {
  try {
    check();
    return [];
  } catch (error) {
    if (!(error instanceof z.ZodError)) throw error;
    return error.issues;
  }
}

test('every text and list of every schema is refused for its size, before it is parsed', () => {
  const cases = SCHEMAS.flatMap(([name, schema]) =>
    oversizeCases(schema).map((each) => ({ name, schema, ...each })),
  );
  expect(cases.length).toBeGreaterThan(1000);
  const missed = cases.filter(({ schema, path, value }) => {
    const [issue] = issuesOf(() => requireWithinLimits(schema, value));
    return issue?.path.join() !== path.join() || !/Too big|too long/.test(issue.message);
  });
  expect(missed.map(({ name, path }) => `${name} ${path.join('.')}`)).toEqual([]);
});

describe('measuring input', () => {
  test('runs no refinement on what is too long, and words the fault as the schema does', () => {
    const scan = vi.fn(() => true);
    const schema = z.object({
      note: z.string().max(10).refine(scan),
      tags: z.array(z.int()).max(1),
    });
    for (const input of [
      { note: SPACED_DIGITS, tags: [] },
      { note: '', tags: [1, 2] },
    ]) {
      scan.mockClear();
      const issues = issuesOf(() => parseInput(schema, input));
      expect(scan).not.toHaveBeenCalled();
      expect(issues).toEqual(schema.safeParse(input).error.issues);
    }
  });

  test('lets through all that is valid: wide characters, padding, and a union’s roomier option', () => {
    const text = z.string().trim().max(3);
    expect(parseInput(text, '😀😀😀')).toBe('😀😀😀');
    expect(parseInput(text, `${' '.repeat(50_000)}tea`)).toBe('tea');
    expect(parseInput(z.union([text, z.string().max(50)]), 'a'.repeat(50))).toHaveLength(50);
    expect(parseInput(z.array(text), Array(20_000).fill('tea'))).toHaveLength(20_000);
  });

  test('does not collect a fault for each entry of a list that has no limit', () => {
    const lines = Array.from({ length: 300_000 }, () => ({}));
    const issues = issuesOf(() => parseInput(basketInputSchema, { currency: 'USD', lines }));
    expect(issues).toHaveLength(1);
  });
});

test('a till names the limit, and repeats little of what it was sent', async () => {
  const { run, reported } = await openCafe();
  for (const note of [SPACED_DIGITS, '4'.repeat(10_000_000)])
    await expect(run('cart.setDetails', { note })).rejects.toThrow('at most 1000 characters');
  for (const input of [{ [SPACED_DIGITS]: 1 }, { customValues: { [SPACED_DIGITS]: '' } }]) {
    const { message } = await run('cart.setDetails', input).catch((error) => error);
    expect(message.length).toBeLessThan(1200);
  }
  const value = JSON.parse(`${'['.repeat(50_000)}${']'.repeat(50_000)}`);
  await expect(
    run('records.update', { kind: 'items', id: 'a', changes: [{ path: ['name'], value }] }),
  ).rejects.toThrow('is too large');
  await expect(run('import.open', { base64: 'A'.repeat(29_000_000) })).rejects.toThrow('20 MB');
  expect(reported).toEqual([]);
});

test('so does the server, to the API and to a till', async () => {
  const api = apiOf(await openServer());
  const { request } = await stockThroughApi(api);
  expect((await api('POST /orders', { ...request, notes: SPACED_DIGITS })).error.errors).toEqual([
    { field: 'notes', message: 'Too big: expected string to have <=1000 characters' },
  ]);
  const unknown = await api('POST /categories', { name: 'Tea', [SPACED_DIGITS]: 1 });
  expect(unknown.status).toBe(422);
  expect(JSON.stringify(unknown.error).length).toBeLessThan(1200);

  const { reading } = readSubmission({
    type: 'order.serve',
    payload: { lineIds: Array(5001).fill(0) },
  });
  expect(reading.problem).toBe('payload.lineIds: Too big: expected array to have <=5000 items');
  expect(problemOf(new Error(SPACED_DIGITS)).length).toBeLessThan(1200);
});

test('the fields of a record are measured too, when it is made or changed', async () => {
  const { run, menu } = await openCafe();
  const variants = Array(1_000_000).fill(0);
  await expect(
    run('records.create', { kind: 'items', fields: { name: 'Tea', variants } }),
  ).rejects.toThrow('at most 500');
  const changes = [{ path: ['variants'], value: variants }];
  await expect(run('records.update', { kind: 'items', id: menu.beer, changes })).rejects.toThrow(
    'at most 500',
  );
});
