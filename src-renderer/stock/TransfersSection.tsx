import { ArrowRightLeft, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { formatDecimal } from '../../src-shared/money/amount-text.ts';
import { toThousandths } from '../../src-shared/money/quantity.ts';
import { stockKind } from '../../src-shared/money/typed-number.ts';
import { tableOfRows } from '../../src-shared/reports/tally.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import type { StockTransfer, TransferProgress } from '../../src-shared/stock/documents.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Empty } from '../controls/Empty.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { DecimalField } from '../controls/number-fields.tsx';
import { Table } from '../reports/Table.tsx';
import { run } from '../till/commands.ts';
import { useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import { draftOf, useStockDraft } from './stock-draft.ts';
import { StockForm } from './StockForm.tsx';

/** The route comes before the number, since a line takes its direction from its first letter. */
function useTitle(): (transfer: StockTransfer) => string {
  const { branches } = useSession().menu;
  const nameOf = (branchId: string): string =>
    branches.find(({ id }) => id === branchId)?.name ?? '';
  return ({ name, fromBranchId, toBranchId }) =>
    `${t('stock.route', { from: nameOf(fromBranchId), to: nameOf(toBranchId) })} · ${name}`;
}

export function TransfersSection(): ReactNode {
  const { menu, settings, branchId } = useSession();
  const titleOf = useTitle();
  const draft = useStockDraft((state) => state.transfers);
  const [shownId, setShownId] = useState<string | null>(null);
  const { data: transfers } = useQuery('transfers.list', {}, ['stockTransfers', 'stockEntries']);
  if (draft) return <StockForm key={draft.id} slot="transfers" draft={draft} />;
  const shown = transfers?.find(({ transfer }) => transfer.id === shownId);
  const toBranchId = menu.branches.find(({ id }) => id !== branchId)?.id ?? null;
  const close = (): void => setShownId(null);

  return (
    <>
      <div className="row">
        <Button
          icon={Plus}
          className="primary"
          onClick={() =>
            useStockDraft.setState({ transfers: draftOf('transfer', branchId, { toBranchId }) })
          }
        >
          {t('stock.newTransfer')}
        </Button>
      </div>
      {transfers?.length === 0 && (
        <Empty
          icon={ArrowRightLeft}
          title={t('stock.noTransfers')}
          advice={t('stock.noTransfersAdvice')}
        />
      )}
      {transfers && transfers.length > 0 && (
        <ul className="list">
          {transfers.map(({ transfer, receivedAt, lines }) => (
            <li key={transfer.id}>
              <button type="button" className="list-row" onClick={() => setShownId(transfer.id)}>
                <span className="grow">
                  <strong>{titleOf(transfer)}</strong>
                  <span className="muted small">
                    {formatTime(transfer.sentAt, 'brief', settings)}
                  </span>
                </span>
                {lines.some(({ refused, lost }) => refused + lost > 0) && (
                  <span className="tag attention">{t('stock.differs')}</span>
                )}
                <span className={`tag ${receivedAt ? '' : 'good'}`}>
                  {t(receivedAt ? 'purchaseStates.received' : 'stock.inTransit')}
                </span>
              </button>
            </li>
          ))}
        </ul>
      )}
      {shown &&
        (shown.receivedAt ? (
          <ReceivedDialog progress={shown} onClose={close} />
        ) : (
          <ReceiveDialog transfer={shown.transfer} onClose={close} />
        ))}
    </>
  );
}

function ReceiveDialog({
  transfer,
  onClose,
}: {
  transfer: StockTransfer;
  onClose(): void;
}): ReactNode {
  const { locale } = useSession().settings;
  const [lines, setLines] = useState(() =>
    transfer.lines.map(({ id, quantity }) => ({ lineId: id, accepted: quantity, refused: '0' })),
  );
  const counted = lines.map(({ lineId, accepted, refused }) => ({
    lineId,
    accepted: accepted || '0',
    refused: refused || '0',
  }));
  const isShort = counted.some(
    ({ accepted, refused }, position) =>
      toThousandths(accepted) + toThousandths(refused) <
      toThousandths(transfer.lines[position]?.quantity ?? '0'),
  );

  return (
    <FormDialog
      title={useTitle()(transfer)}
      size="large"
      submitLabel={t('stock.receive')}
      warning={isShort && t('stock.restIsLost')}
      onSubmit={() => run('transfers.receive', { id: transfer.id, lines: counted })}
      onClose={onClose}
    >
      <ul className="list">
        {transfer.lines.map(({ id, name, quantity }, position) => (
          <li key={id}>
            <fieldset className="list-row stock-line" aria-label={name}>
              <span className="grow">
                <strong>{name}</strong>
                <span className="muted small">
                  {t('columns.sent')} {formatDecimal(quantity, locale)}
                </span>
              </span>
              {(['accepted', 'refused'] as const).map((part) => (
                <DecimalField
                  key={part}
                  label={t(`columns.${part}`)}
                  kind={stockKind(locale)}
                  value={lines[position]?.[part] ?? ''}
                  onChange={(typed) =>
                    setLines(
                      lines.map((line) => (line.lineId === id ? { ...line, [part]: typed } : line)),
                    )
                  }
                />
              ))}
            </fieldset>
          </li>
        ))}
      </ul>
      {transfer.note && <em className="muted">{transfer.note}</em>}
    </FormDialog>
  );
}

function ReceivedDialog({
  progress: { transfer, lines },
  onClose,
}: {
  progress: TransferProgress;
  onClose(): void;
}): ReactNode {
  const table = tableOfRows(
    [
      ['item', 'text', ({ name }) => name],
      ['sent', 'quantity', ({ quantity }) => toThousandths(quantity)],
      ['accepted', 'quantity', ({ accepted }) => accepted ?? 0],
      ['refused', 'quantity', ({ refused }) => refused ?? 0],
      ['lost', 'quantity', ({ lost }) => lost ?? 0],
    ],
    transfer.lines.map((line, position) => ({ ...line, ...lines[position] })),
  );
  return (
    <Dialog title={useTitle()(transfer)} size="large" onClose={onClose}>
      <Table label={transfer.name} table={table} />
    </Dialog>
  );
}
