import { Search } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import type { FoundPrinter } from '../../src-shared/printing/printer.ts';
import { Button } from '../controls/Button.tsx';
import { Notice } from '../controls/Notice.tsx';
import { useSubmission } from '../controls/use-submission.ts';
import { run } from '../till/commands.ts';
import { connectionText } from './ConnectionFields.tsx';

/** Looks only when asked to, so that a till sends nothing to the network by itself. */
export function FindPrinters({ onChoose }: { onChoose(found: FoundPrinter): void }): ReactNode {
  const [found, setFound] = useState<FoundPrinter[] | null>(null);
  const { attempt, error, isBusy } = useSubmission();
  const find = async (): Promise<void> => setFound(await run('printing.findPrinters', {}));
  const choose = (printer: FoundPrinter): void => {
    setFound(null);
    onChoose(printer);
  };
  return (
    <>
      <Button icon={Search} disabled={isBusy} onClick={() => attempt(find)}>
        {t(isBusy ? 'sync.finding' : 'printer.find')}
      </Button>
      <Notice tone="warning">{error ?? (found?.length === 0 && t('printer.noneFound'))}</Notice>
      {found && found.length > 0 && (
        <ul className="list">
          {found.map((printer) => (
            <li key={JSON.stringify(printer)}>
              <button type="button" className="list-row" onClick={() => choose(printer)}>
                <span className="grow">
                  <strong>{printer.name}</strong>
                  <span className="muted small one-line">{connectionText(printer.connection)}</span>
                </span>
                <span className="tag">{t(`transports.${printer.connection.transport}`)}</span>
              </button>
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
