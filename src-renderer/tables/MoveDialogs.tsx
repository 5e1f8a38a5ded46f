import { type ReactNode, useState } from 'react';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { fromThousandths } from '../../src-shared/money/quantity.ts';
import { leftOf, type Portion } from '../../src-shared/orders/line.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { seatsText } from '../../src-shared/orders/serving-line.ts';
import { paidPortions } from '../../src-shared/payments/next-payment.ts';
import { billsOn, type FloorBill } from '../../src-shared/tables/floor.ts';
import { PortionPicker } from '../bills/PortionPicker.tsx';
import { Button } from '../controls/Button.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { runApproved } from '../till/approval.ts';
import { run } from '../till/commands.ts';
import { useMoney, useSession } from '../till/session.ts';
import { billTitle, useFloor } from './use-floor.ts';

interface MoveProps {
  order: Order;
  onClose(): void;
}

interface Choice {
  id: string;
  label: string;
  detail?: string;
}

function ChoiceGrid(props: {
  label: string;
  choices: Choice[];
  value: string | null;
  onChange(id: string): void;
}): ReactNode {
  return (
    <fieldset>
      <legend className="field-label">{props.label}</legend>
      {props.choices.length === 0 && <p className="muted">{t('tables.nowhere')}</p>}
      <div className="choices destinations">
        {props.choices.map(({ id, label, detail }) => (
          <Button key={id} aria-pressed={id === props.value} onClick={() => props.onChange(id)}>
            {label} {detail && <small>{detail}</small>}
          </Button>
        ))}
      </div>
    </fieldset>
  );
}

function required(id: string | null): string {
  if (id === null) throw new Refusal('choose_where');
  return id;
}

/** The other open bills, with those at the same table first. */
function useOtherBills(order: Order): Choice[] {
  const money = useMoney();
  const bills = useFloor()?.bills ?? [];
  const others = bills.filter(({ orderId }) => orderId !== order.id);
  const labelOf = (bill: FloorBill): string => {
    const atTable = billsOn(bills, bill.table);
    const place = t('tables.billNumber', { number: atTable.indexOf(bill) + 1 });
    return atTable.length > 1 ? `${billTitle(bill)} · ${place}` : billTitle(bill);
  };
  const byTitle = others.toSorted((left, right) =>
    billTitle(left).localeCompare(billTitle(right), 'en', { numeric: true }),
  );
  return [...new Set([...billsOn(others, order.table), ...byTitle])].map((bill) => ({
    id: bill.orderId,
    label: labelOf(bill),
    detail: money(bill.balanceMinor),
  }));
}

export function MovePartyDialog({ order, onClose }: MoveProps): ReactNode {
  const { rooms = [], bills = [] } = useFloor() ?? {};
  const [table, setTable] = useState<string | null>(null);
  const free = rooms.flatMap((room) =>
    room.tables
      .filter(({ name }) => billsOn(bills, name).length === 0)
      .map(({ name }) => ({
        id: name,
        label: t('bill.table', { table: name }),
        detail: room.name,
      })),
  );
  return (
    <FormDialog
      title={t('tables.moveParty')}
      submitLabel={t('tables.move')}
      onSubmit={async () => run('tables.move', { orderId: order.id, table: required(table) })}
      onClose={onClose}
    >
      <ChoiceGrid
        label={t('tables.toFreeTable')}
        choices={free}
        value={table}
        onChange={setTable}
      />
    </FormDialog>
  );
}

export function MergeDialog({
  order,
  onMerged,
  onClose,
}: MoveProps & { onMerged(orderId: string): Promise<unknown> }): ReactNode {
  const others = useOtherBills(order);
  const [chosenId, setChosenId] = useState<string | null>(null);
  const merge = async (): Promise<void> => {
    const toOrderId = required(chosenId);
    await runApproved('tables.merge', { orderId: order.id, toOrderId });
    await onMerged(toOrderId);
  };
  return (
    <FormDialog
      title={t('tables.merge')}
      submitLabel={t('tables.merge')}
      onSubmit={merge}
      onClose={onClose}
    >
      <ChoiceGrid
        label={t('tables.mergeInto', { name: billTitle(order) })}
        choices={others}
        value={chosenId}
        onChange={setChosenId}
      />
    </FormDialog>
  );
}

const NEW_BILL = 'new';

export function MoveDishesDialog({
  order,
  onEmptied,
  onClose,
}: MoveProps & { onEmptied(orderId: string): Promise<unknown> }): ReactNode {
  const choices = [{ id: NEW_BILL, label: t('tables.newBillHere') }, ...useOtherBills(order)];
  const [chosenId, setChosenId] = useState(NEW_BILL);
  const [portions, setPortions] = useState<Portion[]>([]);
  const paid = paidPortions({ sentOrder: order });
  const lines = order.lines.filter((line) => leftOf(line, paid) > 0);
  const seats = [...new Set(lines.flatMap((line) => line.seats ?? []))].toSorted((a, b) => a - b);
  const chooseSeat = (seat: number): void =>
    setPortions(
      lines
        .filter((line) => line.seats?.join() === String(seat))
        .map((line) => ({ lineId: line.id, quantity: fromThousandths(leftOf(line, paid)) })),
    );

  const move = async (): Promise<void> => {
    if (portions.length === 0) throw new Refusal('choose_dishes');
    const moved = { orderId: order.id, portions };
    const toOrderId = chosenId === NEW_BILL ? await runApproved('tables.addBill', moved) : chosenId;
    if (chosenId !== NEW_BILL) await runApproved('tables.transfer', { ...moved, toOrderId });
    if (order.lines.every((line) => leftOf(line, portions) === 0)) await onEmptied(toOrderId);
  };

  return (
    <FormDialog
      title={t('tables.moveDishes')}
      submitLabel={t('tables.moveTo', {
        name: choices.find(({ id }) => id === chosenId)?.label ?? '',
      })}
      onSubmit={move}
      onClose={onClose}
    >
      {seats.length > 0 && (
        <div className="row wrap">
          {seats.map((seat) => (
            <Button key={seat} onClick={() => chooseSeat(seat)}>
              {seatsText({ seats: [seat] })}
            </Button>
          ))}
        </div>
      )}
      <PortionPicker lines={lines} taken={paid} value={portions} onChange={setPortions} />
      <ChoiceGrid
        label={t('tables.toBill')}
        choices={choices}
        value={chosenId}
        onChange={setChosenId}
      />
    </FormDialog>
  );
}

export function HandOverDialog({ order, onClose }: MoveProps): ReactNode {
  const others = useSession().staff.filter(({ id, active }) => active && id !== order.waiter?.id);
  const [staffId, setStaffId] = useState<string | null>(null);
  return (
    <FormDialog
      title={t('tables.handOver')}
      submitLabel={t('tables.handOver')}
      onSubmit={async () =>
        runApproved('tables.handOver', { orderId: order.id, staffId: required(staffId) })
      }
      onClose={onClose}
    >
      <ChoiceGrid
        label={t('tables.toWaiter')}
        choices={others.map(({ id, name }) => ({ id, label: name }))}
        value={staffId}
        onChange={setStaffId}
      />
    </FormDialog>
  );
}
