import { Download, FileDown, PackageOpen, Pencil, Plus, Truck, Undo2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { createPortal } from 'react-dom';
import { t } from '../../src-shared/messages/translate.ts';
import { sumMinor } from '../../src-shared/money/minor.ts';
import { toThousandths } from '../../src-shared/money/quantity.ts';
import { purchaseTable } from '../../src-shared/reports/purchase-table.ts';
import { tableOfRows } from '../../src-shared/reports/tally.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import type { PurchaseOrder, PurchaseProgress } from '../../src-shared/stock/documents.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Empty } from '../controls/Empty.tsx';
import { saveFile } from '../controls/save-file.ts';
import { orToast } from '../controls/Toasts.tsx';
import { printWhenDrawn } from '../printing/SystemPrint.tsx';
import { Table } from '../reports/Table.tsx';
import { run } from '../till/commands.ts';
import { useMoney, useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import { draftLineFrom, draftOf, type StockDraft, useStockDraft } from './stock-draft.ts';
import { StockForm } from './StockForm.tsx';

const begin = (buying: StockDraft): void => useStockDraft.setState({ buying });

export function BuyingSection(): ReactNode {
  const { menu, settings, branchId } = useSession();
  const money = useMoney();
  const draft = useStockDraft((state) => state.buying);
  const [shownId, setShownId] = useState<string | null>(null);
  const { data: purchases } = useQuery('purchases.list', {}, ['purchaseOrders', 'stockEntries']);
  if (draft) return <StockForm key={draft.id} slot="buying" draft={draft} />;
  const shown = purchases?.find(({ order }) => order.id === shownId);
  const openFirst = purchases?.toSorted(
    (left, right) => Number(right.state === 'open') - Number(left.state === 'open'),
  );
  const supplierId = menu.suppliers[0]?.id ?? null;

  return (
    <>
      <div className="row wrap">
        <Button
          icon={Plus}
          className="primary"
          onClick={() => begin(draftOf('order', branchId, { supplierId }))}
        >
          {t('stock.newOrder')}
        </Button>
        <Button icon={PackageOpen} onClick={() => begin(draftOf('delivery', branchId))}>
          {t('stock.withNoOrder')}
        </Button>
        <Button icon={Undo2} onClick={() => begin(draftOf('return', branchId))}>
          {t('stockForms.return')}
        </Button>
      </div>
      {purchases?.length === 0 && (
        <Empty icon={Truck} title={t('stock.noOrders')} advice={t('stock.noOrdersAdvice')} />
      )}
      {openFirst && openFirst.length > 0 && (
        <ul className="list">
          {openFirst.map(({ order, state }) => (
            <li key={order.id}>
              <button type="button" className="list-row" onClick={() => setShownId(order.id)}>
                <span className="grow">
                  <strong>
                    {order.name} · {menu.suppliers.find(({ id }) => id === order.supplierId)?.name}
                  </strong>
                  <span className="muted small">
                    {formatTime(order.orderedAt, 'brief', settings)}
                  </span>
                </span>
                <span className={`tag ${state === 'open' ? 'good' : ''}`}>
                  {t(`purchaseStates.${state}`)}
                </span>
                <span className="amount">
                  {money(sumMinor(order.lines, ({ costMinor }) => costMinor ?? 0))}
                </span>
              </button>
            </li>
          ))}
        </ul>
      )}
      {shown && <PurchaseDialog progress={shown} onClose={() => setShownId(null)} />}
    </>
  );
}

function PurchaseDialog({
  progress,
  onClose,
}: {
  progress: PurchaseProgress;
  onClose(): void;
}): ReactNode {
  const { order, state, lines } = progress;
  const [printCount, setPrintCount] = useState(0);
  const beginWith =
    (purpose: StockDraft['purpose'], thousandthsOf: (position: number) => number) => (): void => {
      const draftLines = order.lines.map((line, position) =>
        draftLineFrom(line, thousandthsOf(position)),
      );
      const note = purpose === 'order' ? order.note : '';
      begin(
        draftOf(purpose, order.branchId, {
          order,
          supplierId: order.supplierId,
          lines: draftLines,
          note,
        }),
      );
      onClose();
    };
  const ordered = (position: number): number =>
    toThousandths(order.lines[position]?.quantity ?? '0');
  const exportCsv = (): void =>
    orToast(
      run('purchases.export', { id: order.id }).then(({ name, text }) =>
        saveFile(name, 'text/csv', text),
      ),
    );
  const table = tableOfRows<number>(
    [
      ['item', 'text', (position) => order.lines[position]?.name ?? ''],
      ['ordered', 'quantity', ordered],
      ['arrived', 'quantity', (position) => lines[position]?.received ?? 0],
      [
        'over',
        'quantity',
        (position) => Math.max(0, (lines[position]?.received ?? 0) - ordered(position)) || null,
      ],
      ['due', 'quantity', (position) => lines[position]?.due ?? 0],
    ],
    [...lines.keys()],
  );
  const footer = (
    <div className="row">
      {state !== 'received' && (
        <Button
          onClick={() =>
            orToast(run('purchases.close', { id: order.id, isClosed: !order.isClosed }))
          }
        >
          {t(order.isClosed ? 'stock.reopenOrder' : 'stock.closeOrder')}
        </Button>
      )}
      <Button
        className="primary grow"
        onClick={beginWith('delivery', (position) => lines[position]?.due ?? 0)}
      >
        {t('stock.receive')}
      </Button>
    </div>
  );

  return (
    <Dialog title={order.name} size="large" footer={footer} onClose={onClose}>
      <div className="button-group">
        <Button icon={FileDown} onClick={() => setPrintCount(printCount + 1)}>
          {t('stock.printOrder')}
        </Button>
        <Button icon={Download} onClick={exportCsv}>
          {t('stock.exportOrder')}
        </Button>
        <Button icon={Pencil} onClick={beginWith('order', ordered)}>
          {t('stock.changeOrder')}
        </Button>
        <Button icon={Undo2} onClick={beginWith('return', () => 0)}>
          {t('stockForms.return')}
        </Button>
      </div>
      <Table label={order.name} table={table} />
      {order.note && <em className="muted">{order.note}</em>}
      {printCount > 0 && createPortal(<OrderSheet key={printCount} order={order} />, document.body)}
    </Dialog>
  );
}

/** The order as its supplier gets it. It opens the system's print dialog, which can also save a PDF. */
function OrderSheet({ order }: { order: PurchaseOrder }): ReactNode {
  const { menu, settings } = useSession();
  const supplier = menu.suppliers.find(({ id }) => id === order.supplierId);
  const branch = menu.branches.find(({ id }) => id === order.branchId);
  const parties = [
    [
      t('columns.supplier'),
      supplier?.name,
      supplier?.address,
      supplier?.account && `${t('fields.account')} ${supplier.account}`,
    ],
    [t('stock.deliverTo'), settings.name, branch?.address || settings.address, branch?.phone],
  ];
  return (
    <div ref={printWhenDrawn} className="print-sheet order-sheet stack">
      <h1>
        {t('stockForms.order')} {order.name}
      </h1>
      <p>{formatTime(order.orderedAt, 'dateTime', settings)}</p>
      <div className="columns">
        {parties.map(([title, ...rows]) => (
          <div key={title}>
            <strong>{title}</strong>
            {[...new Set(rows)].filter(Boolean).map((row) => (
              <p key={row}>{row}</p>
            ))}
          </div>
        ))}
      </div>
      <Table label={order.name} table={purchaseTable(order)} />
      <p>{order.note}</p>
    </div>
  );
}
