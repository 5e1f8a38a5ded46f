import { z } from 'zod';
import { parseInput } from '../contracts/parse-input.ts';
import { Refusal } from '../contracts/refusal.ts';
import { idSchema } from '../contracts/values.ts';
import { NO_NAME } from '../customers/erasure.ts';
import { type Settings, SETTINGS_ID, settingsSchema } from '../settings/settings.ts';
import { staffSchema } from '../staff/staff.ts';
import { changing, creating, type Effect } from './effect.ts';
import {
  permissionToDelete,
  permissionToEdit,
  RECORD_KINDS,
  type RecordFields,
  RECORDS,
} from './entities.ts';
import { NO_AUDIT, NO_EVENTS, NO_PARTS, NOTHING_PERSONAL, operationEntry } from './entry.ts';
import { recordEvents } from './events.ts';
import { fieldChangesSchema } from './field-changes.ts';
import { editedRecord } from './record-edits.ts';

const kind = z.enum(RECORD_KINDS);

/** The first till to set a store up decides its settings. A later one only adds its owner. */
function firstSettings(settings: RecordFields<'settings'>): Effect {
  return {
    kind: 'settings',
    id: SETTINGS_ID,
    apply(entity) {
      const present = entity as Settings | null;
      if (present?.isSetUp) return present;
      return { ...settings, id: SETTINGS_ID, currency: present?.currency ?? settings.currency };
    },
  };
}

export const recordOperations = {
  'store.setUp': operationEntry(
    { settings: settingsSchema, owner: staffSchema.extend({ id: idSchema }).nullable() },
    {
      subject: () => 'settings',
      nature: 'edit',
      // This operation makes the first owner, so nobody can have a permission before it.
      permission: () => null,
      effects: ({ payload: { settings, owner } }) => [
        firstSettings(settings),
        ...(owner ? [creating('staff', owner.id, () => owner)] : []),
      ],
      audit: NO_AUDIT,
      events: NO_EVENTS,
      parts: NO_PARTS,
      redact: NOTHING_PERSONAL,
    },
  ),

  'record.create': operationEntry(
    { kind, fields: z.record(z.string(), z.unknown()) },
    {
      subject: (payload) => payload.kind,
      nature: 'edit',
      permission: (payload) =>
        permissionToEdit(
          payload.kind,
          Object.keys(payload.fields).filter((name) => payload.fields[name]),
        ),
      effects: ({ entityId: id, payload }) => [
        creating(payload.kind, id, () => ({
          id,
          ...parseInput(RECORDS[payload.kind].schema, payload.fields),
        })),
      ],
      audit: NO_AUDIT,
      events: (payload) => recordEvents(payload.kind, 'created'),
      parts: NO_PARTS,
      redact: ({ entityId, payload }, { customerIds }) =>
        customerIds.has(entityId)
          ? { ...payload, fields: { name: NO_NAME, isErased: true } }
          : null,
    },
  ),

  'record.update': operationEntry(
    { kind, changes: fieldChangesSchema },
    {
      subject: (payload) => payload.kind,
      nature: 'edit',
      permission: (payload) =>
        permissionToEdit(
          payload.kind,
          payload.changes.map(({ path }) => path[0] ?? ''),
        ),
      effects: ({ entityId, payload }) => [
        changing(payload.kind, entityId, (record) =>
          editedRecord(payload.kind, record, payload.changes),
        ),
      ],
      audit({ entityId: holderId, payload: { changes } }) {
        const fields = changes.map(({ path }) => path[0]);
        if (fields.includes('pinHash')) return [{ kind: 'pinChanged', holderId }];
        return fields.includes('roles') ? [{ kind: 'rolesChanged' }] : [];
      },
      events: (payload) => recordEvents(payload.kind, 'updated'),
      parts: NO_PARTS,
      redact: ({ entityId, payload }, { customerIds }) =>
        customerIds.has(entityId) ? { ...payload, changes: [] } : null,
    },
  ),

  'record.delete': operationEntry(
    { kind },
    {
      subject: (payload) => payload.kind,
      nature: 'edit',
      permission: (payload) => permissionToDelete(payload.kind),
      effects({ entityId, payload }) {
        if (payload.kind === 'settings') throw new Refusal('fixed_setting');
        return [changing(payload.kind, entityId, (record) => ({ ...record, deleted: true }))];
      },
      audit: NO_AUDIT,
      events: (payload) => recordEvents(payload.kind, 'deleted'),
      parts: NO_PARTS,
      redact: NOTHING_PERSONAL,
    },
  ),
};
