import { randomBytes } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { PHONE_COMMANDS, type PhoneChanges } from '../../src-shared/commands/phone.ts';
import type { AppStatus } from '../../src-shared/commands/setup.ts';
import type { Reply, Topic } from '../../src-shared/commands/table.ts';
import { parseInput } from '../../src-shared/contracts/parse-input.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { HEARTBEAT_MS } from '../../src-shared/kitchen/screens.ts';
import { RECORD_KINDS } from '../../src-shared/operations/entities.ts';
import { Nudges } from '../../src-store/sync/nudges.ts';
import { phoneCallerId } from '../callers/caller.ts';
import { TillDatabase } from '../core/till-database.ts';
import type { PairedScreen } from './paired-screens.ts';

export type RunCommand = (name: unknown, input: unknown, callerId: string) => Promise<Reply>;

/** Phones hear of changes at most this often, so that twenty of them cannot hold up a sale. */
const NOTICE_PAUSE_MS = 250;

const WATCHED: ReadonlySet<Topic> = new Set<Topic>([
  ...RECORD_KINDS,
  'orders',
  'stockEntries',
  'punches',
  'screens',
]);

const commandSchema = z.object({ name: z.string(), input: z.unknown().optional() });
const waitSchema = z.object({ version: z.string().max(100) });

/** Remembers when each topic last changed, so that a phone can catch up from wherever it was. */
class ChangeLog {
  /** Tells this run of the till from an earlier one, whose versions mean nothing now. */
  readonly #run = randomBytes(6).toString('hex');
  readonly #changedAt = new Map<Topic, number>();
  #count = 0;

  note(topics: readonly Topic[]): void {
    this.#count += 1;
    for (const topic of topics) this.#changedAt.set(topic, this.#count);
  }

  since(version: string): PhoneChanges {
    const [run, count] = version.split(' ');
    const changed = [...this.#changedAt]
      .filter(([, at]) => at > Number(count))
      .map(([topic]) => topic);
    return {
      version: `${this.#run} ${this.#count}`,
      topics: run === this.#run ? changed : ['session'],
    };
  }
}

/** A phone lies about and is not signed in, so it is told no more of the staff than their names. */
function withoutContacts(status: AppStatus): AppStatus {
  const staff = status.staff.map(({ id, name, role, active }) => ({ id, name, role, active }));
  return { ...status, staff };
}

export function addPhoneRoutes(
  app: FastifyInstance,
  database: TillDatabase,
  {
    screenOf,
    runCommand,
  }: { screenOf(request: FastifyRequest): Promise<PairedScreen>; runCommand: RunCommand },
): void {
  const callerOf = async (request: FastifyRequest): Promise<string> => {
    const { id, kind } = await screenOf(request);
    if (kind !== 'phone') throw new Refusal('unknown_command');
    return phoneCallerId(id);
  };

  app.post('/api/phone/command', async (request): Promise<Reply> => {
    const callerId = await callerOf(request);
    const { name, input } = parseInput(commandSchema, request.body);
    if (!PHONE_COMMANDS.has(name)) throw new Refusal('not_on_phone');
    const reply = await runCommand(name, input, callerId);
    return reply.ok && name === 'app.status'
      ? { ok: true, value: withoutContacts(reply.value as AppStatus) }
      : reply;
  });

  const log = new ChangeLog();
  const nudges = new Nudges();
  const stopListening = database.onChange((topics) => {
    const watched = topics.filter((topic) => WATCHED.has(topic));
    if (watched.length === 0) return;
    log.note(watched);
    nudges.nudge(database.storeId);
  });

  // This request is held until something changes or a heartbeat is due.
  app.post('/api/phone/changes', async (request): Promise<Reply<PhoneChanges>> => {
    await callerOf(request);
    const { version } = parseInput(waitSchema, request.body);
    if (log.since(version).topics.length === 0) await nudges.next(database.storeId, HEARTBEAT_MS);
    // Each phone waits for a different time, so that they do not all ask for the floor at once.
    await setTimeout(NOTICE_PAUSE_MS * (0.5 + Math.random()));
    return { ok: true, value: log.since(version) };
  });

  app.addHook('onClose', async () => {
    stopListening();
    nudges.close();
  });
}
