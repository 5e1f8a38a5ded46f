import { FileUp } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import {
  type ImportPreview,
  MAX_FILE_MEGABYTES,
  requireImportableSize,
} from '../../src-shared/import/import.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { EXPORTS } from '../../src-shared/reports/report.ts';
import { Button } from '../controls/Button.tsx';
import { Notice } from '../controls/Notice.tsx';
import { Progress } from '../controls/Progress.tsx';
import { useSubmission } from '../controls/use-submission.ts';
import { ExportButton } from '../reports/ExportButton.tsx';
import { Gaps } from '../reports/Gaps.tsx';
import { useRange } from '../reports/use-range.tsx';
import { run } from '../till/commands.ts';
import { useCan } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import './import.css';
import { ImportReview } from './ImportReview.tsx';
import { ImportTallies, Warnings } from './ImportSummary.tsx';

function base64Of(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.addEventListener('load', () =>
      resolve(String(reader.result).split(';base64,')[1] ?? ''),
    );
    reader.addEventListener('error', () => reject(new Refusal('no_file_open')));
    reader.readAsDataURL(file);
  });
}

export function FilesSection(): ReactNode {
  const [opened, setOpened] = useState<{ name: string; preview: ImportPreview } | null>(null);
  const [accepted, setAccepted] = useState<ImportPreview | null>(null);
  const [fileName, setFileName] = useState('');
  const { data: progress } = useQuery('import.progress', {}, ['import']);
  const submission = useSubmission();
  const picker = useRef<HTMLInputElement>(null);
  const isRunning = progress ? progress.doneCount < progress.batchCount : false;

  const open = async (file: File): Promise<void> => {
    setFileName(file.name);
    setAccepted(null);
    requireImportableSize(file.size);
    setOpened({
      name: file.name,
      preview: await run('import.open', { base64: await base64Of(file) }),
    });
  };

  if (opened) {
    const close = (result: ImportPreview | null): void => {
      setAccepted(result);
      setOpened(null);
    };
    return <ImportReview fileName={opened.name} first={opened.preview} onClose={close} />;
  }
  return (
    <>
      <section className="card stack" aria-label={t('import.title')}>
        <h3>{t('import.title')}</h3>
        <p className="muted">{t('import.intro', { limit: MAX_FILE_MEGABYTES })}</p>
        <input
          ref={picker}
          type="file"
          hidden
          aria-label={t('import.choose')}
          accept=".csv,.tsv,.txt,.xlsx"
          onChange={({ target }) => {
            const file = target.files?.[0];
            if (file) submission.attempt(() => open(file));
            // So that choosing the same file again, once it has been corrected, counts as a change.
            target.value = '';
          }}
        />
        <div>
          <Button
            className="primary"
            icon={FileUp}
            disabled={submission.isBusy || isRunning}
            onClick={() => picker.current?.click()}
          >
            {t('import.choose')}
          </Button>
        </div>
        <Notice tone="error">{submission.error}</Notice>
        {submission.isBusy && <Progress label={t('import.reading', { name: fileName })} />}
        {isRunning && progress && (
          <Progress label={t('import.running')} share={progress.doneCount / progress.batchCount} />
        )}
        <Notice tone="warning">
          {isRunning && progress?.holdUp && t('import.heldUp', { cause: progress.holdUp })}
        </Notice>
        {accepted && !isRunning && (
          <>
            <Notice tone="done">{t('import.finished')}</Notice>
            <ImportTallies tally={accepted} />
            <Warnings warnings={accepted.warnings} />
          </>
        )}
      </section>
      <Exports />
    </>
  );
}

function Exports(): ReactNode {
  const can = useCan();
  const { range, fields } = useRange('month');
  const buttons = (contents: ReadonlyArray<(typeof EXPORTS)[number]>): ReactNode => (
    <div className="row wrap">
      {contents.map((content) => (
        <ExportButton key={content} content={content} range={range}>
          {t(`export.${content}`)}
        </ExportButton>
      ))}
    </div>
  );
  return (
    <section className="card stack" aria-label={t('export.title')}>
      <h3>{t('export.title')}</h3>
      <p className="muted">{t('export.intro')}</p>
      {buttons([
        'catalog',
        'categories',
        ...(can('exportCustomers') ? (['customers'] as const) : []),
        ...(can('editStaff') ? (['staff'] as const) : []),
        'branches',
      ])}
      <hr />
      <div className="columns">{fields}</div>
      <Gaps range={range} />
      {buttons(['orders', 'lines', 'payments'])}
    </section>
  );
}
