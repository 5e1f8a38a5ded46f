import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import { SERVER_MIGRATIONS, TILL_MIGRATIONS } from '../../migrations/index.ts';
import type { Migration } from '../../migrations/migration.ts';
import type { CheckReport } from '../../src-shared/backups/backups.ts';
import { readHead, type TypedHead } from '../../src-shared/backups/printed-head.ts';
import { messageOf, systemCodeOf } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { checkServer } from '../../src-store/checking/check-server.ts';
import { Findings } from '../../src-store/checking/findings.ts';
import { requireKnown } from '../../src-store/database/migrate.ts';
import {
  appliedMigrations,
  inspecting,
  integrityFaults,
  ownerOf,
} from '../../src-store/database/sqlite-file.ts';
import { openSqlite, readingFile } from '../../src-store/database/sqlite.ts';
import type { Database } from '../../src-store/database/tables.ts';
import { checkTill } from './check-till.ts';

interface Checked {
  findings: Findings;
  /** Null unless the file is a till's. */
  tillId: string | null;
}

/** A file that an earlier release wrote is left as it is. A copy of it is upgraded and read. */
async function readingUpgraded<Result>(
  file: string,
  migrations: readonly Migration[],
  read: (db: Database) => Promise<Result>,
): Promise<Result> {
  const applied = inspecting(file, appliedMigrations);
  requireKnown(applied, migrations);
  if (applied.length === migrations.length) return readingFile(file, read);

  const folder = mkdtempSync(join(tmpdir(), 'evertill-check-'));
  try {
    const copy = join(folder, 'copy.db');
    inspecting(file, (connection) => connection.prepare('vacuum into ?').run(copy));
    await (await openSqlite(copy, migrations, { isCopy: true })).destroy();
    return await readingFile(copy, read);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Whether the error comes from a missing table, or from text that is not what Evertill stores. */
function isOfContents(error: unknown): boolean {
  return (
    error instanceof SyntaxError ||
    error instanceof z.ZodError ||
    systemCodeOf(error) === 'SQLITE_ERROR'
  );
}

async function checkFile(file: string, asked: TypedHead | null): Promise<Checked> {
  const checked: Checked = { findings: new Findings(asked), tillId: null };
  const { findings } = checked;
  const faults = integrityFaults(file);
  for (const fault of faults) findings.problems.add(t('check.file', { fault }));
  if (faults.length > 0) return checked;

  try {
    const part = inspecting(file, ownerOf)?.part;
    if (part === 'till')
      checked.tillId = await readingUpgraded(file, TILL_MIGRATIONS, (db) =>
        checkTill(db, findings),
      );
    else if (part === 'server')
      await readingUpgraded(file, SERVER_MIGRATIONS, (db) => checkServer(db, findings));
    else findings.problems.add(t('check.foreign'));
  } catch (error) {
    if (!isOfContents(error)) throw error;
    findings.problems.add(t('check.file', { fault: messageOf(error) }));
  }
  return checked;
}

/**
 * Checks a server's database, or a till's and then that of the server that it hosts. `head` is what
 * someone has typed from a Z report.
 */
export async function checkFiles({
  files,
  head,
}: {
  files: string[];
  head?: string;
}): Promise<CheckReport[]> {
  const asked = head === undefined ? null : readHead(head);
  const all: Checked[] = [];
  for (const file of files) all.push(await checkFile(file, asked));

  const [first, ...others] = all;
  if (first && asked) {
    // A hosted server can answer for the other tills. The till must hold its own head itself.
    const isOfAnother = ({ findings }: Checked): boolean =>
      ![null, first.tillId].includes(findings.askedTillId);
    const values = { code: asked.text };
    if (first.findings.askedTillId || others.some(isOfAnother))
      first.findings.confirmation = t('check.headHeld', values);
    else first.findings.problems.add(t('check.headNotHeld', values));
  }
  return all.map(({ findings }) => findings.report);
}
