import { Armchair, Pencil, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { billsOn } from '../../src-shared/tables/floor.ts';
import { type Room, roomsAt, type Table, TABLE_SHAPES } from '../../src-shared/tables/room.ts';
import { Button } from '../controls/Button.tsx';
import { Empty } from '../controls/Empty.tsx';
import { TextField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { WholeNumberField } from '../controls/number-fields.tsx';
import { optionsOf, Segmented } from '../controls/Segmented.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { useDraft } from '../controls/use-draft.ts';
import { RecordDialog } from '../office/RecordDialog.tsx';
import { useSession } from '../till/session.ts';
import { AddTablesDialog, saveTables } from './AddTablesDialog.tsx';
import { RoomEditor } from './RoomEditor.tsx';
import { useFloor } from './use-floor.ts';

export function RoomsSection(): ReactNode {
  const { menu, branchId } = useSession();
  const rooms = roomsAt(menu, branchId);
  const [chosenId, setChosenId] = useState('');
  const [edited, setEdited] = useState<Table | null>(null);
  const dialog = useDialog<'newRoom' | 'addTables' | 'room'>();
  const room = rooms.find(({ id }) => id === chosenId) ?? rooms[0];

  return (
    <>
      <div className="row wrap">
        {room && (
          <Button icon={Plus} className="primary" onClick={dialog.opener('addTables')}>
            {t('rooms.addTables')}
          </Button>
        )}
        {room && (
          <Button icon={Pencil} onClick={dialog.opener('room')}>
            {t('rooms.edit')}
          </Button>
        )}
        <Button icon={Plus} className={room ? '' : 'primary'} onClick={dialog.opener('newRoom')}>
          {t('rooms.new')}
        </Button>
      </div>
      {room ? (
        <>
          <Segmented
            label={t('sections.rooms')}
            options={optionsOf(rooms)}
            value={room.id}
            onChange={setChosenId}
          />
          <p className="muted small">{t('rooms.advice')}</p>
          <RoomEditor key={room.id} room={room} onEdit={setEdited} />
        </>
      ) : (
        <Empty icon={Armchair} title={t('rooms.empty')} advice={t('rooms.emptyAdvice')} />
      )}
      {dialog.current === 'newRoom' && (
        <AddTablesDialog room={null} onAdded={setChosenId} onClose={dialog.close} />
      )}
      {room && dialog.current === 'addTables' && (
        <AddTablesDialog room={room} onClose={dialog.close} />
      )}
      {room && dialog.current === 'room' && <RoomDialog room={room} onClose={dialog.close} />}
      {room && edited && <TableDialog room={room} table={edited} onClose={() => setEdited(null)} />}
    </>
  );
}

function RoomDialog({ room, onClose }: { room: Room; onClose(): void }): ReactNode {
  const draft = useDraft({ name: room.name, sortOrder: room.sortOrder });
  return (
    <RecordDialog kind="rooms" record={room} draft={draft} onClose={onClose}>
      <div className="columns">
        <TextField label={t('fields.name')} required data-autofocus {...draft.bind('name')} />
        <WholeNumberField label={t('fields.sortOrder')} {...draft.bind('sortOrder')} />
      </div>
    </RecordDialog>
  );
}

function TableDialog({
  room,
  table,
  onClose,
}: {
  room: Room;
  table: Table;
  onClose(): void;
}): ReactNode {
  const draft = useDraft(table);
  const isTaken = billsOn(useFloor()?.bills ?? [], table.name).length > 0;
  const remove = (): void =>
    orToast(
      saveTables(
        room,
        room.tables.filter(({ id }) => id !== table.id),
      ).then(onClose),
    );
  const save = (): Promise<unknown> =>
    saveTables(
      room,
      room.tables.map((each) => (each.id === table.id ? { ...each, ...draft.changed() } : each)),
    );
  return (
    <FormDialog
      title={t('bill.table', { table: table.name })}
      size="small"
      warning={isTaken && t('rooms.tableTaken')}
      aside={
        <Button className="danger" onClick={remove}>
          {t('actions.delete')}
        </Button>
      }
      onSubmit={save}
      onClose={onClose}
    >
      <TextField label={t('fields.name')} required maxLength={20} {...draft.bind('name')} />
      <WholeNumberField label={t('fields.seats')} {...draft.bind('seats')} />
      <Segmented
        label={t('rooms.shape')}
        options={TABLE_SHAPES.map((value) => ({ value, label: t(`tableShapes.${value}`) }))}
        {...draft.bind('shape')}
      />
    </FormDialog>
  );
}
