import { createDecipheriv, createECDH, hkdfSync, scryptSync } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, watch, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, onTestFinished, test, vi } from 'vitest';
import { TILL_MIGRATIONS } from '../../migrations/index.ts';
import { keepServerBackedUp } from '../../src-cli/backups.ts';
import { listBackups } from '../../src-store/database/backup-files.ts';
import { newBackupKey, saveBackupKey } from '../../src-store/database/backup-key.ts';
import { encryptBackup } from '../../src-store/database/encrypted-backup.ts';
import { openSqlite } from '../../src-store/database/sqlite.ts';
import { ordersOf, sell, signIn } from '../support/cafe.ts';
import {
  BIN,
  evertill,
  evertillJson,
  initServer,
  runProcess,
  startEvertill,
  startProcess,
} from '../support/processes.ts';
import { openCafe, openTill, tempDir } from '../support/shop.ts';

const passphrase = 'blåbær kettle orbit sandal';
const confirmation = 'Harbour Café';
const HEADER_BYTES = 170;
const SEALED_CHUNK_BYTES = 65_536 + 16;

const latestOf = async (run) => (await run('backups.status')).backups[0];
const setPassphrase = (run, typed = passphrase) =>
  run('backups.setPassphrase', { passphrase: typed, repeated: typed });
const withVariable = (value, ...args) =>
  runProcess(process.execPath, [BIN, ...args], {
    env: { ...process.env, EVERTILL_PASSPHRASE: value },
  });

function filesHolding(folder, text) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .filter((file) => readFileSync(file).includes(text));
}

function fileHolding(contents) {
  const file = join(tempDir(), 'file');
  writeFileSync(file, contents);
  return file;
}

test('a hosting till encrypts its backups unattended, and a new computer restores them and goes on encrypting', async () => {
  const old = await openCafe();
  await old.run('sync.host');
  await setPassphrase(old.run);
  const folder = tempDir();
  await old.run('backups.setFolder', { folder });
  await old.restart();
  await sell(old.run, old.menu.water);
  await old.sync();
  await old.run('backups.take');
  await old.till.close();

  expect(listBackups(folder).map(({ isEncrypted }) => isEncrypted)).toEqual([
    true,
    true,
    true,
    true,
  ]);
  expect([...filesHolding(folder, 'Harbour'), ...filesHolding(old.dataDir, 'kettle')]).toEqual([]);
  // The same search does find the name where it is stored unencrypted.
  expect(filesHolding(old.dataDir, 'Harbour')).toContain(join(old.dataDir, 'till.db'));

  const next = await openTill();
  const [{ file }] = (await next.run('rescue.status', { folder })).backups;
  await expect(next.run('rescue.fromBackup', { file })).rejects.toThrow('is encrypted');
  await next.run('rescue.fromBackup', { file, passphrase: passphrase.normalize('NFD') });
  await signIn(next.run);
  expect(await ordersOf(next.run)).toHaveLength(1);
  expect(evertillJson('check', '--data', next.dataDir).databases).toMatchObject([
    { orderCount: 1 },
    { orderCount: 1 },
  ]);
  await next.run('backups.take');
  expect(await latestOf(next.run)).toMatchObject({ isEncrypted: true });
  expect(readdirSync(next.dataDir, { recursive: true }).join()).not.toContain('partial');
});

test('only an owner sets, changes and removes it, and each backup keeps the one it was made with', async () => {
  const { run } = await openCafe();
  await expect(run('backups.setPassphrase', { passphrase, repeated: 'other' })).rejects.toThrow(
    'not the same',
  );
  await expect(setPassphrase(run, 'short')).rejects.toThrow('10 to 200');
  expect(await run('backups.status')).toMatchObject({ hasPassphrase: false, backups: [] });

  await setPassphrase(run);
  const first = await latestOf(run);
  await setPassphrase(run, 'another long passphrase');
  const second = await latestOf(run);
  await run('backups.removePassphrase');
  await run('backups.removePassphrase');
  expect(await latestOf(run)).toMatchObject({ isEncrypted: false });
  expect((await run('audit.list')).map(({ kind }) => kind)).toEqual([
    'passphraseRemoved',
    'passphraseSet',
    'passphraseSet',
  ]);

  await expect(
    run('backups.restore', { file: second.file, confirmation, passphrase }),
  ).rejects.toThrow('not this backup’s passphrase');
  // The owner is still signed in, because the store was never closed.
  await run('backups.restore', { file: first.file, confirmation, passphrase });
  await signIn(run);
  expect(await run('backups.status')).toMatchObject({ hasPassphrase: false });

  await run('staff.create', { name: 'Deputy', role: 'admin', pin: '2468' });
  await signIn(run, 'Deputy', '2468');
  await expect(setPassphrase(run)).rejects.toThrow('owner');
  await expect(run('backups.removePassphrase')).rejects.toThrow('owner');
});

test('a wrong passphrase, a cut file and an altered file each say so, and change nothing', async () => {
  const { run, till, dataDir } = await openCafe();
  await setPassphrase(run);
  const { file } = await latestOf(run);
  await till.close();
  const bytes = readFileSync(file);
  const flipped = (at) => bytes.map((byte, index) => (index === at ? byte ^ 1 : byte));
  const chunk = (index) =>
    bytes.subarray(HEADER_BYTES + index * SEALED_CHUNK_BYTES).subarray(0, SEALED_CHUNK_BYTES);
  const swapped = [
    bytes.subarray(0, HEADER_BYTES),
    chunk(1),
    chunk(0),
    bytes.subarray(HEADER_BYTES + 2 * SEALED_CHUNK_BYTES),
  ];
  const snapshot = () => [readdirSync(dataDir), readFileSync(join(dataDir, 'till.db'), 'base64')];
  const before = snapshot();

  for (const [contents, typed, words] of [
    [bytes, 'not the passphrase', 'not this backup’s passphrase'],
    [bytes.subarray(0, 40), passphrase, 'end of that backup is missing'],
    [
      bytes.subarray(0, HEADER_BYTES + SEALED_CHUNK_BYTES),
      passphrase,
      'end of that backup is missing',
    ],
    [flipped(30), passphrase, 'altered'],
    [flipped(bytes.length - 20), passphrase, 'altered'],
    [Buffer.concat(swapped), passphrase, 'altered'],
    [Buffer.concat([bytes, Buffer.of(0)]), passphrase, 'altered'],
  ])
    expect(withVariable(typed, 'restore', fileHolding(contents), '--data', dataDir)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(words),
    });
  expect(snapshot()).toEqual(before);
});

test('a damaged key stops backups with a warning, until the passphrase is set again', async () => {
  const { run, dataDir } = await openCafe();
  await setPassphrase(run);
  const file = join(dataDir, 'till-backup-key.json');
  writeFileSync(
    file,
    JSON.stringify({ ...JSON.parse(readFileSync(file, 'utf8')), salt: '00'.repeat(16) }),
  );
  await expect(run('backups.take')).rejects.toThrow('Set the passphrase again');
  expect(await run('backups.warning')).toContain('cannot be read');
  await setPassphrase(run);
  expect(await run('backups.status')).toMatchObject({
    warning: null,
    backups: [{ isEncrypted: true }, { isEncrypted: true }],
  });
});

test('an encrypted file that does not read back as it was written is refused', () => {
  const tooLong = fileHolding(Buffer.alloc(1000));
  const key = newBackupKey(passphrase);
  expect(() => encryptBackup(fileHolding('sales'), tooLong, { part: 'till', key })).toThrow(
    'failed its check',
  );
});

test('the backup before an upgrade is encrypted too', async () => {
  const dataDir = tempDir();
  const file = join(dataDir, 'till.db');
  await (await openSqlite(file, TILL_MIGRATIONS.slice(0, 2))).destroy();
  saveBackupKey(file, newBackupKey(passphrase));
  await openTill({ dataDir });
  expect(listBackups(join(dataDir, 'backups'))).toMatchObject([
    { reason: 'upgrade', isEncrypted: true },
  ]);
});

test('a backup that is killed while it writes leaves nothing readable, and the next one clears up', async () => {
  const { run, till, dataDir } = await openCafe();
  await setPassphrase(run);
  await till.close();
  const db = new Sqlite(join(dataDir, 'till.db'));
  db.exec('create table ballast as select zeroblob(40000000)');
  db.close();
  const folder = tempDir();
  const args = ['backup', '--data', dataDir, '--to', folder];
  const backup = startProcess(process.execPath, [BIN, ...args]);
  const watcher = watch(folder, (event) => event === 'change' && backup.child.kill('SIGKILL'));
  onTestFinished(() => watcher.close());
  await backup.exited;

  expect(readdirSync(folder)).toHaveLength(1);
  expect(filesHolding(folder, 'SQLite format')).toEqual([]);
  evertillJson(...args);
  expect([...readdirSync(folder), ...readdirSync(dataDir)].join()).not.toContain('partial');
});

test('the command line takes a passphrase from a file or a variable, and the manual’s format opens the backup', () => {
  const data = ['--data', tempDir()];
  initServer(...data);
  const flag = ['--passphrase-file', fileHolding(`\uFEFF${passphrase}\r\n`)];
  expect(withVariable('', 'backup', ...data).stderr).toContain('EVERTILL_PASSPHRASE is empty');
  expect(
    evertill('backup', ...data, '--passphrase-file', join(tempDir(), 'absent')).stderr,
  ).toContain('no such file');
  const { file } = evertillJson('backup', ...data, ...flag);

  const elsewhere = join(tempDir(), 'new');
  expect(evertill('restore', file, '--data', elsewhere).stderr).toContain('--passphrase-file');
  expect(withVariable('wrong', 'restore', file, '--data', elsewhere).status).toBe(1);
  expect(existsSync(elsewhere)).toBe(false);
  expect(withVariable(passphrase, 'restore', file, '--data', elsewhere).status).toBe(0);
  expect(evertillJson('server', 'status', '--data', elsewhere).name).toBe('Harbour');

  const bytes = readFileSync(file);
  const pair = createECDH('prime256v1');
  pair.setPrivateKey(
    scryptSync(passphrase, bytes.subarray(25, 41), 32, { N: 2 ** 17, maxmem: 2 ** 28 }),
  );
  const secret = pair.computeSecret(bytes.subarray(73, 138));
  const key = hkdfSync('sha256', secret, bytes.subarray(0, HEADER_BYTES), 'evertill-backup1', 32);
  const sealed = bytes.subarray(HEADER_BYTES, HEADER_BYTES + SEALED_CHUNK_BYTES);
  const decipher = createDecipheriv('aes-256-gcm', Buffer.from(key), Buffer.alloc(12));
  decipher.setAuthTag(sealed.subarray(-16));
  const first = Buffer.concat([decipher.update(sealed.subarray(0, -16)), decipher.final()]);
  expect(first.toString('latin1', 0, 15)).toBe('SQLite format 3');
});

test('a server’s backups are encrypted for as long as it is started with a passphrase', async () => {
  const data = ['--data', tempDir()];
  initServer(...data);
  const flag = ['--passphrase-file', fileHolding(passphrase)];
  const encrypted = [];
  for (const flags of [flag, []]) {
    const server = await startEvertill('server', ...data, '--port', '0', ...flags);
    encrypted.push(evertillJson('backup', ...data).backups[0].isEncrypted);
    await server.stop();
  }
  expect(encrypted).toEqual([true, false]);
  expect(evertill('server', '--database', 'postgres://127.0.0.1:1/none', ...flag).stderr).toContain(
    'PostgreSQL is not backed up',
  );
});

test('a server’s automatic backup is encrypted', async () => {
  const [dataDir, folder] = [tempDir(), tempDir()];
  initServer('--data', dataDir);
  const failures = [];
  const key = newBackupKey(passphrase);
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  const stop = keepServerBackedUp(dataDir, { folder, key }, (error) => failures.push(error));
  vi.advanceTimersToNextTimer();
  stop();
  vi.useRealTimers();
  await expect
    .poll(() => listBackups(folder), { timeout: 30_000 })
    .toMatchObject([{ reason: 'automatic', isEncrypted: true }]);
  expect([failures, filesHolding(folder, 'Harbour')]).toEqual([[], []]);
});
