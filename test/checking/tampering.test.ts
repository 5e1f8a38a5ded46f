import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { checkFiles } from '../../src-main/checking/check-files.ts';
import { closeShift, sell, setUpStore, signIn } from '../support/cafe.ts';
import { joinTill, openCafe, openServer, openShop, openTill, tempDir } from '../support/shop.ts';
import {
  CHEAPER_EVERYWHERE,
  editFile,
  OTHER_EDITS,
  SERVER_EDITS,
  SHOP_EDITS,
  TILL_EDITS,
  tradeForEditing,
} from './edits.ts';

function fileOf(db) {
  return db.getExecutor().adapter.connection.name;
}

async function expectEachCaught(db, edits) {
  const original = join(tempDir(), 'original.db');
  const source = new Sqlite(fileOf(db), { readonly: true });
  source.prepare('vacuum into ?').run(original);
  source.close();
  expect(await checkFiles({ files: [original] })).toMatchObject([{ problems: [], remarks: [] }]);
  for (const [name, statements, finding] of edits) {
    const file = join(tempDir(), 'edited.db');
    copyFileSync(original, file);
    editFile(file, statements);
    const [{ problems }] = await checkFiles({ files: [file] });
    expect.soft(problems.join('\n'), name).toMatch(finding);
  }
}

test('every edit to a lone till is named', async () => {
  const till = await openTill();
  await setUpStore(till.run);
  await tradeForEditing(till.run);
  await expectEachCaught(till.db, [...SHOP_EDITS, ...OTHER_EDITS, ...TILL_EDITS]);
}, 60_000);

test('every edit to a paired till, and to its server, is named', async () => {
  const server = await openServer();
  const till = await joinTill(server);
  await setUpStore(till.run);
  await tradeForEditing(till.run);
  await till.sync();
  await till.sync();
  await expectEachCaught(till.db, [...SHOP_EDITS, ...OTHER_EDITS, ...TILL_EDITS]);
  await expectEachCaught(server.context.db, [...SHOP_EDITS, ...OTHER_EDITS, ...SERVER_EDITS]);
}, 120_000);

test('an edit to another till’s sale breaks its seal', async () => {
  const { a, b, menu, syncAll } = await openShop('SQLite');
  await sell(a.run, menu.water);
  await syncAll();
  const edit = `update orders set data = replace(data, '"kind":"cash"', '"kind":"other"')`;
  await expectEachCaught(b.db, [['cash into card', edit, /A-0001 was changed outside Evertill/]]);
});

test('a Z report’s code stays the same, and exposes a file that was rewritten whole', async () => {
  const till = await openTill();
  await setUpStore(till.run);
  await tradeForEditing(till.run);
  const { id: shiftId } = await till.run('shifts.current');
  expect(await till.run('shifts.head', { shiftId })).toBeNull();
  await closeShift(till.run);
  const head = await till.run('shifts.head', { shiftId });
  expect(head).toMatch(/^\d+:\w{4}(-\w{4}){3}$/);
  expect(await till.run('backups.check')).toMatchObject({ head, problems: [] });

  await till.run('shifts.open', { floatMinor: 0 });
  expect(JSON.stringify(await till.run('printing.preview', { type: 'shift', shiftId }))).toContain(
    head,
  );
  const typed = head
    .toLowerCase()
    .replaceAll('-', ' ')
    .replace(/(?<=:.*)0/g, 'o');
  expect(await till.run('backups.check', { head: typed })).toMatchObject({
    problems: [],
    remarks: [expect.stringContaining(`${head} matches`)],
  });
  await expect(till.run('backups.check', { head: head.slice(0, -1) })).rejects.toThrow(
    'not a check code',
  );

  // Without its chain the till takes its file for release 1's, and links the edited log afresh.
  const unchain = `delete from chain; delete from tillState where key = 'chainStart'`;
  await till.restart(() => editFile(join(till.dataDir, 'till.db'), CHEAPER_EVERYWHERE + unchain));
  expect((await till.run('backups.check')).problems).toEqual([]);
  expect((await till.run('backups.check', { head })).problems).toEqual([
    expect.stringContaining('does not match'),
  ]);
});

test('the server verifies a till’s code, and a rewritten paired till differs from its server', async () => {
  const server = await openServer();
  const till = await joinTill(server);
  await setUpStore(till.run);
  await tradeForEditing(till.run);
  const { shift } = await closeShift(till.run);
  await till.sync();
  await till.sync();
  const head = await till.run('shifts.head', { shiftId: shift.id });
  expect(await checkFiles({ files: [fileOf(server.context.db)], head })).toMatchObject([
    { problems: [], remarks: [expect.stringContaining('matches')] },
  ]);

  const unchain = `delete from chain; delete from tillState where key = 'chainStart'`;
  await till.restart(() => editFile(join(till.dataDir, 'till.db'), CHEAPER_EVERYWHERE + unchain));
  expect((await till.run('backups.check')).problems).toEqual([
    expect.stringContaining('is not the one that the server was told of'),
  ]);
});

test('a Z report’s code outlives a restore of an earlier backup', async () => {
  const { run, menu } = await openCafe();
  await run('backups.take');
  const [{ file }] = (await run('backups.status')).backups;
  await sell(run, menu.water);
  const { shift } = await closeShift(run);
  const head = await run('shifts.head', { shiftId: shift.id });
  await run('backups.restore', { file, confirmation: 'Harbour Café' });
  await signIn(run);
  expect(await run('shifts.head', { shiftId: shift.id })).toBe(head);
  expect((await run('backups.check', { head })).problems).toEqual([]);
});
