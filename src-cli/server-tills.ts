import type { Command } from 'commander';
import { OPERATOR } from '../src-server/access/access-change.ts';
import { listKeys } from '../src-server/access/keys.ts';
import { nowOf } from '../src-server/server-context.ts';
import { markStolen, resumeAccess, traceTill } from '../src-server/tills/theft.ts';
import { listTills, revokeTill } from '../src-server/tills/tills.ts';
import { listWebhooks } from '../src-server/webhooks/webhooks.ts';
import { makerText } from '../src-shared/audit/maker.ts';
import { t } from '../src-shared/messages/translate.ts';
import type { TillSummary } from '../src-shared/sync/protocol.ts';
import type { ChangedStaff, Resumption, Trace, Traced } from '../src-shared/sync/trace.ts';
import type { StoreScope } from '../src-store/database/tables.ts';
import { print, storeCommand, type StoreFlags, usingStore } from './server-storage.ts';

export function addTillCommands(server: Command): void {
  storeCommand(server, 'revoke', 'stop a till from syncing, and void its unused pairing codes')
    .argument('<till>', 'its receipt prefix or its id')
    .option('--stolen', 'also suspend the keys, webhooks and tills that came from it')
    .option('--json', 'print JSON')
    .action((till: string, _flags, command: Command) => revoke(till, command.optsWithGlobals()));
  storeCommand(server, 'trace', 'list what came from a till, and the staff that it changed')
    .argument('<till>', 'its receipt prefix or its id')
    .option('--json', 'print JSON')
    .action((till: string, _flags, command: Command) => trace(till, command.optsWithGlobals()));
  storeCommand(server, 'resume', 'let a suspended till, key or webhook work again')
    .argument('<id>', 'its id, or a till’s receipt prefix')
    .action((id: string, _flags, command: Command) => resumeOne(id, command.optsWithGlobals()));
}

async function findTill(scope: StoreScope, wanted: string): Promise<TillSummary | undefined> {
  const tills = await listTills(scope);
  return tills.find(({ id, prefix }) => id === wanted || prefix === wanted.toUpperCase());
}

async function namedTill(scope: StoreScope, wanted: string): Promise<TillSummary> {
  const till = await findTill(scope, wanted);
  if (!till) throw new Error(`the store has no till ${wanted}; see "evertill server status"`);
  return till;
}

function revoke(wanted: string, flags: StoreFlags & { stolen?: boolean }): Promise<void> {
  return usingStore(flags, async (scope, context) => {
    const { id, prefix } = await namedTill(scope, wanted);
    if (flags.stolen) {
      await markStolen(context, scope, id, OPERATOR);
      const found = await traceTill(scope, id);
      print(flags, found, [`Till ${prefix} is revoked as stolen.`, ...traceLines(found)]);
    } else {
      await revokeTill(scope, id, nowOf(context), OPERATOR);
      print(flags, await namedTill(scope, id), [
        `Till ${prefix} is revoked. It keeps its unsent sales until it is paired again.`,
      ]);
    }
  });
}

function trace(wanted: string, flags: StoreFlags): Promise<void> {
  return usingStore(flags, async (scope) => {
    const found = await traceTill(scope, (await namedTill(scope, wanted)).id);
    print(flags, found, traceLines(found));
  });
}

function tracedLine({ kind, id, name, state, madeBy, repointedBy }: Traced): string {
  const facts = [`${kind} ${name}`, state];
  if (madeBy) facts.push(`made by ${makerText(madeBy)} at ${madeBy.at}`);
  if (repointedBy) facts.push(`re-pointed by ${makerText(repointedBy)} at ${repointedBy.at}`);
  return `  ${id}  ${facts.join(', ')}`;
}

function staffLine({ name, role, changes, changedAt }: ChangedStaff): string {
  const words = changes.map((change) => t(`staffChanges.${change}`));
  return `  ${changedAt}  ${name} (${role}): ${words.join(', ')}`;
}

function traceLines({ made, staff, untracedCount }: Required<Trace>): string[] {
  const lines = [
    made.length > 0 ? 'These came from it:' : 'No key, webhook or till came from it.',
    ...made.map(tracedLine),
    staff.length > 0 ? 'It changed these staff:' : 'It changed no staff.',
    ...staff.map(staffLine),
  ];
  if (untracedCount > 0) lines.push(t('theft.untraced', { number: untracedCount }));
  if (made.some(({ state }) => state === 'suspended'))
    lines.push('Resume each one that you trust with "evertill server resume ID".');
  return lines;
}

async function findResumption(scope: StoreScope, wanted: string): Promise<Resumption> {
  const till = await findTill(scope, wanted);
  if (till) return { kind: 'till', id: till.id };
  const isWanted = ({ id }: { id: string }): boolean => id === wanted;
  if ((await listKeys(scope)).some(isWanted)) return { kind: 'key', id: wanted };
  if ((await listWebhooks(scope)).some(isWanted)) return { kind: 'webhook', id: wanted };
  throw new Error(`the store has no till, key or webhook ${wanted}; see "evertill server trace"`);
}

function resumeOne(wanted: string, flags: StoreFlags): Promise<void> {
  return usingStore(flags, async (scope, context) => {
    const resumption = await findResumption(scope, wanted);
    await resumeAccess(context, scope, resumption, OPERATOR);
    console.log(`The ${resumption.kind} is no longer suspended.`);
  });
}
