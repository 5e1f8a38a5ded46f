import { FileDown } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { createPortal } from 'react-dom';
import { t } from '../../src-shared/messages/translate.ts';
import type { Preview } from '../../src-shared/printing/document.ts';
import type { Printout } from '../../src-shared/printing/printout.ts';
import { Button } from '../controls/Button.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { runApproved } from '../till/approval.ts';
import { Paper } from './Paper.tsx';

export function printWhenDrawn(sheet: HTMLElement | null): void {
  if (!sheet) return;
  const decoding = [...sheet.querySelectorAll('img')].map((image) => image.decode());
  orToast(Promise.all(decoding).then(() => print()));
}

/** Opens the system's print dialog, which can also save a PDF. */
export function SystemPrint({ printout }: { printout: Printout }): ReactNode {
  const [sheet, setSheet] = useState<{ serial: number; preview: Preview } | null>(null);
  const issue = async (): Promise<void> => {
    const preview = await runApproved('printing.issue', printout);
    setSheet((last) => ({ serial: (last?.serial ?? 0) + 1, preview }));
  };
  return (
    <>
      <Button icon={FileDown} onClick={() => orToast(issue())}>
        {t('printer.systemPrint')}
      </Button>
      {sheet &&
        createPortal(
          <div key={sheet.serial} ref={printWhenDrawn} className="print-sheet">
            <Paper preview={sheet.preview} />
          </div>,
          document.body,
        )}
    </>
  );
}
