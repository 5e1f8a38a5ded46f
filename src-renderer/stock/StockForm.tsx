import { Sparkles } from 'lucide-react';
import type { ReactNode } from 'react';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { variantKey } from '../../src-shared/stock/stock.ts';
import { Button } from '../controls/Button.tsx';
import { Confirm } from '../controls/Confirm.tsx';
import { SelectField, TextField } from '../controls/fields.tsx';
import { Notice } from '../controls/Notice.tsx';
import { optionsOf } from '../controls/Segmented.tsx';
import { showToast } from '../controls/Toasts.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { useSubmission } from '../controls/use-submission.ts';
import { run } from '../till/commands.ts';
import { useSession } from '../till/session.ts';
import { draftLineOf, type StockDraft, stockLineOf, useStockDraft } from './stock-draft.ts';
import { StockLines } from './StockLines.tsx';

function save({
  purpose,
  id,
  order,
  supplierId,
  branchId,
  toBranchId,
  note,
  ...draft
}: StockDraft): Promise<unknown> {
  const lines = draft.lines.map(stockLineOf);
  if (purpose === 'transfer')
    return run('transfers.send', {
      fromBranchId: branchId,
      toBranchId: toBranchId ?? branchId,
      lines,
      note,
    });
  if (purpose !== 'order') {
    const isReturn = purpose === 'return';
    return run('purchases.receive', {
      deliveryId: id,
      purchaseOrderId: order?.id ?? null,
      supplierId,
      branchId,
      isReturn,
      lines,
      note,
    });
  }
  if (supplierId === null) throw new Refusal('supplier_needed');
  return run('purchases.save', { id: order?.id, supplierId, branchId, lines, note });
}

/** Enters an order, a delivery, a return or a transfer. It is a page and not a dialog, so that it takes scans. */
export function StockForm({
  slot,
  draft,
}: {
  slot: 'buying' | 'transfers';
  draft: StockDraft;
}): ReactNode {
  const { menu } = useSession();
  const { onPress, error } = useSubmission();
  const dialog = useDialog<'discard'>();
  const { purpose, order, supplierId, branchId } = draft;
  const isTransfer = purpose === 'transfer';
  const change = (changeOf: (present: StockDraft) => Partial<StockDraft>): void =>
    useStockDraft.setState(({ [slot]: present }) => ({
      [slot]: present && { ...present, ...changeOf(present) },
    }));
  const close = (): void => useStockDraft.setState({ [slot]: null });
  const finish = async (): Promise<void> => {
    await save(draft);
    close();
    showToast('done', t('actions.saved'));
  };
  const suggest = async (): Promise<void> => {
    if (supplierId === null) throw new Refusal('supplier_needed');
    const suggested = await run('purchases.suggest', { supplierId, branchId });
    if (suggested.length === 0) showToast('done', t('stock.nothingToOrder'));
    const added = suggested.map(({ item, variantId, quantity }) =>
      draftLineOf(item, variantId, quantity),
    );
    change(({ lines }) => ({
      lines: [
        ...lines,
        ...added.filter((line) => !lines.some((each) => variantKey(each) === variantKey(line))),
      ],
    }));
  };

  return (
    // Enter ends a quantity or a scan, so only the button sends this form.
    <form noValidate className="stack" onSubmit={(event) => event.preventDefault()}>
      <div className="row">
        <h3 className="grow">
          {[t(`stockForms.${purpose}`), order?.name].filter(Boolean).join(' · ')}
        </h3>
        <Button onClick={draft.lines.length > 0 && !order ? dialog.opener('discard') : close}>
          {t('actions.back')}
        </Button>
        <Button className="primary" onClick={onPress(finish)}>
          {t(`stockActions.${purpose}`)}
        </Button>
      </div>
      <Notice tone="error">{error}</Notice>
      <div className="columns">
        {!isTransfer && !order && (
          <SelectField<string | null>
            label={t('columns.supplier')}
            options={[{ value: null, label: t('stock.noSupplier') }, ...optionsOf(menu.suppliers)]}
            value={supplierId}
            onChange={(chosen) => change(() => ({ supplierId: chosen }))}
          />
        )}
        {menu.branches.length > 1 && !order && (
          <SelectField
            label={t(isTransfer ? 'fields.from' : 'fields.branchId')}
            options={optionsOf(menu.branches)}
            value={branchId}
            onChange={(chosen) => change(() => ({ branchId: chosen }))}
          />
        )}
        {isTransfer && (
          <SelectField<string | null>
            label={t('fields.to')}
            options={optionsOf(menu.branches)}
            value={draft.toBranchId}
            onChange={(toBranchId) => change(() => ({ toBranchId }))}
          />
        )}
        <TextField
          label={t('fields.note')}
          value={draft.note}
          onChange={(note) => change(() => ({ note }))}
        />
        {purpose === 'order' && !order && (
          <Button icon={Sparkles} onClick={onPress(suggest)}>
            {t('stock.suggest')}
          </Button>
        )}
      </div>
      <StockLines
        hasCosts={!isTransfer}
        value={draft.lines}
        onChange={(changeOf) => change(({ lines }) => ({ lines: changeOf(lines) }))}
      />
      {dialog.current && (
        <Confirm
          title={t('stock.discard')}
          consequence={t('stock.discardConsequence')}
          actionLabel={t('stock.discard')}
          onConfirm={async () => close()}
          onClose={dialog.close}
        />
      )}
    </form>
  );
}
