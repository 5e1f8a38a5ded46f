import { ConciergeBell, Flame, ReceiptText } from 'lucide-react';
import type { ReactNode } from 'react';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { flagText, openFlags } from '../../src-shared/orders/flags.ts';
import { isBare, isPayable, type Order } from '../../src-shared/orders/order.ts';
import { readyLines } from '../../src-shared/orders/preparation.ts';
import { nextToFire } from '../../src-shared/tables/courses.ts';
import { Button } from '../controls/Button.tsx';
import { Notice } from '../controls/Notice.tsx';
import { orToast, showToast } from '../controls/Toasts.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { PrintoutDialog } from '../printing/PrintoutDialog.tsx';
import { run } from '../till/commands.ts';
import { useSession } from '../till/session.ts';

interface BillStepsProps {
  order: Order;
  /** This device has dishes for the bill that the till has not got. */
  hasUnsent: boolean;
  /** Whether a till with no printer shows the bill, to be printed in another way. */
  showsPreview?: boolean;
}

/** What comes next for a bill: taking food out, firing a course, and printing it. */
export function BillSteps({ order, hasUnsent, showsPreview }: BillStepsProps): ReactNode {
  const { settings } = useSession();
  const dialog = useDialog<'preview'>();
  const orderId = order.id;
  const toFire = nextToFire(order);
  const ready = readyLines(order);
  const course = toFire.find((line) => line.course)?.course;
  if (isBare(order) || !isPayable(order)) return null;

  const fire = async (): Promise<void> => {
    // The unsent dishes may belong to this course, and would be left behind.
    if (hasUnsent) throw new Refusal('send_round_first');
    const { stationlessNames } = await run('tables.fire', {
      orderId,
      lineIds: toFire.map(({ id }) => id),
    });
    if (stationlessNames.length === 0) showToast('done', t('tables.fired'));
    else showToast('warning', t('tables.firedNowhere', { names: stationlessNames.join(', ') }));
  };
  const print = async (): Promise<void> => {
    if (hasUnsent) throw new Refusal('send_round_first');
    if (await run('tables.printBill', { orderId })) showToast('done', t('tables.billPrinted'));
    else if (showsPreview) dialog.opener('preview')();
    else showToast('warning', t('errors.no_printer'));
  };

  return (
    <>
      {openFlags(order)
        .filter(({ code }) => code === 'table_clash' || code === 'moved_twice')
        .map((flag) => (
          <Notice key={flag.code} tone="warning">
            {flagText(order, flag, settings)}
          </Notice>
        ))}
      <div className="order-actions">
        {ready.length > 0 && (
          <Button
            icon={ConciergeBell}
            onClick={() =>
              orToast(run('tables.markServed', { orderId, lineIds: ready.map(({ id }) => id) }))
            }
          >
            {t('tables.markServed')}
          </Button>
        )}
        {toFire.length > 0 && (
          <Button key={course} icon={Flame} onClick={() => orToast(fire())}>
            {course ? t('tables.fireCourse', { number: course }) : t('tables.fire')}
          </Button>
        )}
        <Button icon={ReceiptText} onClick={() => orToast(print())}>
          {t('tables.printBill')}
        </Button>
      </div>
      {dialog.current && (
        <PrintoutDialog
          title={t('tables.printBill')}
          printout={{ type: 'receipt', orderId }}
          isUnpaid
          onClose={dialog.close}
        />
      )}
    </>
  );
}
