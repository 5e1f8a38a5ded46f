import type { ReactNode } from 'react';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { changesBetween } from '../../src-shared/operations/field-changes.ts';
import {
  MAX_ROOM_TABLES,
  type Room,
  roomsAt,
  type Table,
  withMoreTables,
} from '../../src-shared/tables/room.ts';
import { TextField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { WholeNumberField } from '../controls/number-fields.tsx';
import { randomId } from '../controls/random-id.ts';
import { useDraft } from '../controls/use-draft.ts';
import { run } from '../till/commands.ts';
import { useSession } from '../till/session.ts';

export function saveTables(room: Room, tables: readonly Table[]): Promise<unknown> {
  const changes = changesBetween({ tables: room.tables }, { tables });
  return run('records.update', { kind: 'rooms', id: room.id, changes });
}

/** Adds numbered tables in rows. With no room, it makes one for them. */
export function AddTablesDialog({
  room,
  onAdded,
  onClose,
}: {
  room: Room | null;
  onAdded?(roomId: string): void;
  onClose(): void;
}): ReactNode {
  const { menu, branchId } = useSession();
  const rooms = roomsAt(menu, branchId);
  const draft = useDraft({
    name: rooms.length === 0 ? t('rooms.firstName') : '',
    count: room?.tables.length ? 1 : 12,
    seats: 4,
  });
  const { name, count, seats } = draft.values;

  const add = async (): Promise<void> => {
    if (count < 1 || count > MAX_ROOM_TABLES)
      throw new Refusal('room_full', { limit: MAX_ROOM_TABLES });
    const tables = withMoreTables(room?.tables ?? [], {
      ids: Array.from({ length: count }, randomId),
      seats,
      takenNames: rooms.flatMap((each) => each.tables.map((table) => table.name)),
    });
    if (room) {
      await saveTables(room, tables);
    } else {
      const sortOrder = (rooms.at(-1)?.sortOrder ?? 0) + 1;
      const id = await run('records.create', {
        kind: 'rooms',
        fields: { name, branchId, sortOrder, tables },
      });
      onAdded?.(id);
    }
  };

  return (
    <FormDialog
      title={t(room ? 'rooms.addTables' : 'rooms.new')}
      size="small"
      submitLabel={t('rooms.addTables')}
      onSubmit={add}
      onClose={onClose}
    >
      {!room && (
        <TextField label={t('fields.name')} required data-autofocus {...draft.bind('name')} />
      )}
      <WholeNumberField label={t('fields.tables')} {...draft.bind('count')} />
      <WholeNumberField label={t('rooms.seatsAtEach')} {...draft.bind('seats')} />
    </FormDialog>
  );
}
