import { z } from 'zod';
import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { storedName } from '../../src-shared/messages/translate.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import { type PunchKind, punchSchema } from '../../src-shared/time-clock/punch.ts';
import { nextPunches, outOfTurnCount } from '../../src-shared/time-clock/time-cards.ts';
import type { ActionContext } from '../ledger/action.ts';
import { requireEntity, requireSettings } from '../ledger/records.ts';
import { cardsAround, cardWith, latestCard } from './cards.ts';

export async function punch(context: ActionContext, { kind }: { kind: PunchKind }): Promise<void> {
  const { actor, now } = context;
  const card = await latestCard(context, actor.id, now);
  if (!nextPunches(card).includes(kind)) throw new Refusal('punch_out_of_turn');
  // A punch from a till whose clock is ahead must still come before this one.
  const lastMs = Date.parse(card?.punches.at(-1)?.time ?? now);
  const time = card ? new Date(Math.max(Date.parse(now), lastMs + 1)).toISOString() : now;
  const person = { id: actor.id, name: actor.name };
  const payload = {
    person,
    branchId: await context.place.branchId(),
    kind,
    time,
    reason: null,
    cancelsId: null,
    subject: '',
  };
  await context.apply({ type: 'punch.record', entityId: context.newId(), payload });
}

async function enter(
  context: ActionContext,
  entered: z.output<typeof punchSchema>,
): Promise<string> {
  const time = formatTime(entered.time, 'brief', await requireSettings(context));
  const subject = `${storedName(`punches.${entered.kind}`)} ${time}`;
  const entityId = context.newId();
  await context.apply({ type: 'punch.record', entityId, payload: { ...entered, subject } });
  return entityId;
}

export async function correctPunches(
  context: ActionContext,
  { removedId, added, reason }: CheckedInputOf<'timeClock.correct'>,
): Promise<void> {
  if (removedId === null && added === null) throw new Refusal('record_not_found');
  const removed = removedId === null ? null : await requireEntity(context, 'punches', removedId);
  const cardsBefore = removed ? await cardsAround(context, removed) : [];
  if (removed) {
    const { person, branchId, kind, time, id: cancelsId } = removed;
    if (!cardWith(cardsBefore, cancelsId)) throw new Refusal('punch_already_changed');
    await enter(context, { person, branchId, kind, time, reason, cancelsId });
  }
  if (!added) return;
  if (added.time > context.now) throw new Refusal('punch_in_future');
  const { id, name } = await requireEntity(context, 'staff', added.staffId);
  const branchId = removed?.branchId ?? (await context.place.branchId());
  const entered = { person: { id, name }, kind: added.kind, time: added.time };
  const addedId = await enter(context, { ...entered, branchId, reason, cancelsId: null });
  const card = cardWith(await cardsAround(context, entered), addedId);
  if (card?.punches[0]?.kind !== 'in') throw new Refusal('punch_without_clock_in');
  if (removed && outOfTurnCount(await cardsAround(context, removed)) > outOfTurnCount(cardsBefore))
    throw new Refusal('punches_out_of_order');
}
