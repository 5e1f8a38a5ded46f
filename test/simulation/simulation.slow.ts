import { join } from 'node:path';
import { expect, test } from 'vitest';
import { operationSchema } from '../../src-shared/operations/operation.ts';
import { startProcess } from '../support/processes.ts';

async function simulate(...flags) {
  const args = [join(import.meta.dirname, 'run.ts'), ...flags];
  const { stdout, stderr } = await startProcess(process.execPath, args).finished;
  return stdout + stderr;
}

test('no sale is lost or doubled in 200 seeds, which hold every kind of operation', async () => {
  const output = await simulate('--seeds', '200');
  expect(output).toMatch(/^\{"seedCount":200,"failedCount":0,/);
  const everyType = operationSchema.options.map(({ shape }) => shape.type.value);
  expect(JSON.parse(output).operationTypes).toEqual(everyType.toSorted());
});

test('a seed plays out the same each time', async () => {
  const flags = ['--first', '7', '--seeds', '3', '--story'];
  expect(await simulate(...flags)).toBe(await simulate(...flags));
});

test.each([
  ['de-duplication', /applied twice/],
  ['store-clock', /and the server differ/],
  ['rebase', /a pull undid/],
  ['carrying', /is lost or doubled/],
  ['term-number', /does not follow the host/],
  ['new-identity', /is repeated|shared shift/],
])('without %s it fails', async (safeguard, failure) => {
  const flags = ['--seeds', '200', '--without', safeguard, '--until', failure.source];
  expect(await simulate(...flags)).toMatch(failure);
});
