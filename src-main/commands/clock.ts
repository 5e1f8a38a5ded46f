import type { Happening } from '../../src-shared/audit/audit.ts';
import { type ClockStatus, EARLIEST_MS } from '../../src-shared/clock/clock-status.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import { requireSettings } from '../../src-store/ledger/records.ts';
import { recordInAuditLog } from '../actions/audit-entry.ts';
import type { Environment } from '../core/environment.ts';
import { checkSaleDates } from '../register/sale-dates.ts';
import { setupPhaseOf } from '../setup/phase.ts';
import type { CommandContext, Handlers } from './handler.ts';

const LATEST_MS = Date.parse('2200-01-01T00:00:00.000Z');

/** What the till, and the computer, took the time to be before it was set. */
interface Before {
  tillMs: number;
  computerMs: number;
}

export const clockHandlers: Handlers<'clock'> = {
  'clock.status': async ({ database }) => clockStatusOf(database.environment),

  async 'clock.answer'(context, { at }) {
    requireQuestion(context);
    return setAndRecord(context, at);
  },

  async 'clock.answerBeforeSetUp'(context, { at }) {
    if ((await setupPhaseOf(context.database)) === null) throw new Refusal('already_set_up');
    requireQuestion(context);
    setClock(context, at);
    return null;
  },

  'clock.set': (context, { at }) => setAndRecord(context, at),
};

export function clockStatusOf({ clock, nowMs }: Environment): ClockStatus {
  if (clock) return clock.status();
  return { doubt: null, now: new Date(nowMs()).toISOString(), correctionMs: 0, serverNow: null };
}

/** The first answer stands, so a second screen that still shows the question cannot undo it. */
function requireQuestion({ database }: CommandContext): void {
  if (!clockStatusOf(database.environment).doubt) throw new Refusal('date_not_asked');
}

function setClock({ database, caller }: CommandContext, at: string | null): Before {
  const { clock } = database.environment;
  if (!clock) throw new Refusal('leave_demo_first');
  const before = { tillMs: clock.nowMs(), computerMs: clock.computerMs() };
  const atMs = at === null ? before.computerMs : Date.parse(at);
  if (atMs < EARLIEST_MS || atMs >= LATEST_MS) throw new Refusal('date_impossible');
  clock.set(atMs);
  // Otherwise the step forward would count as idle time, and lock the screen.
  caller.activeAtMs = clock.nowMs();
  return before;
}

async function setAndRecord(context: CommandContext, at: string | null): Promise<null> {
  const { tillMs, computerMs } = setClock(context, at);
  await context.database.write(async (write) => {
    const settings = await requireSettings(write);
    const shown = (ms: number): string =>
      formatTime(new Date(ms).toISOString(), 'dateTime', settings);
    const happening: Happening =
      at === null
        ? { kind: 'dateConfirmed', subject: shown(computerMs) }
        : { kind: 'dateSet', subject: `${shown(computerMs)} → ${shown(Date.parse(at))}` };
    await recordInAuditLog(write, context.staff, happening);
    await checkSaleDates(write, tillMs);
  });
  return null;
}
