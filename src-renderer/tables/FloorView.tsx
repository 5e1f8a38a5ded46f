import { Beer, ConciergeBell, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { create } from 'zustand';
import { t } from '../../src-shared/messages/translate.ts';
import { billsOn, type FloorBill, tableStateOf } from '../../src-shared/tables/floor.ts';
import type { Table } from '../../src-shared/tables/room.ts';
import { Button } from '../controls/Button.tsx';
import { Empty } from '../controls/Empty.tsx';
import { TextField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { useNow } from '../till/use-now.ts';
import { TableTile } from './TableTile.tsx';
import { billTitle, type Floor } from './use-floor.ts';

const TABS = 'tabs';

/** The room that was last looked at is still shown when someone comes back from a bill. */
const useRoomChoice = create<{ roomId: string | null }>(() => ({ roomId: null }));

interface FloorViewProps {
  floor: Floor;
  /** Whether this device holds something for a bill, or for a table with no bill, that it has not sent. */
  hasUnsent(bills: FloorBill[], table: string): boolean;
  onOpen(bill: FloorBill): void;
  onSeat(table: Table): void;
  onNewTab(tabName: string): Promise<unknown>;
  /** Shown in place of the rooms while there are none. */
  children: ReactNode;
}

/** The rooms and the tabs, on a till or on a phone. */
export function FloorView({
  floor,
  hasUnsent,
  onOpen,
  onSeat,
  onNewTab,
  children,
}: FloorViewProps): ReactNode {
  const { rooms, bills, tabs } = floor;
  const now = useNow();
  const dialog = useDialog<'tab'>();
  const chosenId = useRoomChoice((state) => state.roomId);
  const room =
    chosenId === TABS ? undefined : (rooms.find(({ id }) => id === chosenId) ?? rooms[0]);
  const isReady = (own: readonly FloorBill[]): boolean => tableStateOf(own) === 'ready';
  const places = [
    ...rooms.map(({ id, name, tables }) => ({
      id,
      name,
      hasReady: tables.some((table) => isReady(billsOn(bills, table.name))),
    })),
    { id: TABS, name: t('tables.tabs'), hasReady: isReady(tabs) },
  ];
  const inReadingOrder = room?.tables.toSorted((a, b) => a.row - b.row || a.column - b.column);

  return (
    <>
      <div className="row floor-bar">
        <fieldset className="category-tabs grow" aria-label={t('sections.rooms')}>
          {places.map(({ id, name, hasReady }) => (
            <button
              key={id}
              type="button"
              aria-pressed={id === (room?.id ?? TABS)}
              onClick={() => useRoomChoice.setState({ roomId: id })}
            >
              {name}
              {id === TABS && tabs.length > 0 && <span className="count">{tabs.length}</span>}
              {hasReady && <ConciergeBell size={16} aria-label={t('tableStates.ready')} />}
            </button>
          ))}
        </fieldset>
        <Button icon={Plus} onClick={dialog.opener('tab')}>
          <span className="new-tab">{t('tables.newTab')}</span>
        </Button>
      </div>

      <div className="floor-frame">
        {room && room.tables.length > 0 && (
          <div className="room">
            {inReadingOrder?.map((table) => {
              const own = billsOn(bills, table.name);
              const [first] = own;
              return (
                <TableTile
                  key={table.id}
                  name={table.name}
                  table={table}
                  bills={own}
                  now={now}
                  hasUnsent={hasUnsent(own, table.name)}
                  onOpen={() => (first ? onOpen(first) : onSeat(table))}
                />
              );
            })}
          </div>
        )}
        {!room && tabs.length > 0 && (
          <div className="tab-tiles">
            {tabs.map((bill) => (
              <TableTile
                key={bill.orderId}
                name={billTitle(bill)}
                bills={[bill]}
                now={now}
                hasUnsent={hasUnsent([bill], '')}
                onOpen={() => onOpen(bill)}
              />
            ))}
          </div>
        )}
        {(room ? room.tables.length === 0 : rooms.length === 0) && children}
        {!room && rooms.length > 0 && tabs.length === 0 && (
          <Empty icon={Beer} title={t('tables.noTabs')} advice={t('tables.noTabsAdvice')} />
        )}
      </div>
      {dialog.current && <NewTabDialog onOpen={onNewTab} onClose={dialog.close} />}
    </>
  );
}

function NewTabDialog({
  onOpen,
  onClose,
}: {
  onOpen(tabName: string): Promise<unknown>;
  onClose(): void;
}): ReactNode {
  const [name, setName] = useState('');
  return (
    <FormDialog
      title={t('tables.newTab')}
      size="small"
      submitLabel={t('tables.openTab')}
      onSubmit={() => onOpen(name)}
      onClose={onClose}
    >
      <TextField
        label={t('fields.tabName')}
        required
        data-autofocus
        value={name}
        onChange={setName}
      />
    </FormDialog>
  );
}
