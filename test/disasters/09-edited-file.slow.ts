import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { editFile, SHOP_EDITS, tradeForEditing } from '../checking/edits.ts';
import { startTill, TODAY } from '../releases/programs.ts';
import { setUpStore } from '../support/cafe.ts';
import { evertill, evertillJson } from '../support/processes.ts';
import { tempDir } from '../support/shop.ts';

test('check names each edit to a stopped till’s file, and exits with 1', async () => {
  const dataDir = tempDir();
  const till = await startTill(TODAY, dataDir);
  await setUpStore(till.run);
  await tradeForEditing(till.run);
  await till.stop();
  const [{ head }] = evertillJson('check', '--data', dataDir).databases;
  expect(evertill('check', '--data', dataDir, '--head', head)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`${head} matches`),
  });
  expect(evertill('check', '--data', dataDir, '--head', '3:0000-0000-0000-0000').status).toBe(1);

  for (const [name, statements, finding] of SHOP_EDITS) {
    const copy = tempDir();
    cpSync(dataDir, copy, { recursive: true });
    editFile(join(copy, 'till.db'), statements);
    expect(evertill('check', '--data', copy), name).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(finding),
    });
  }
});
