import { type ReactNode, useState } from 'react';
import {
  type ImportChoices,
  type ImportField,
  type ImportPreview,
  type ImportProblem,
  IN_MANY_COLUMNS,
} from '../../src-shared/import/import.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { Button } from '../controls/Button.tsx';
import { CheckField } from '../controls/fields.tsx';
import { Notice } from '../controls/Notice.tsx';
import { Progress } from '../controls/Progress.tsx';
import { useSubmission } from '../controls/use-submission.ts';
import { run } from '../till/commands.ts';
import { useFeature, useMoney } from '../till/session.ts';
import { ColumnList } from './ColumnList.tsx';
import { ImportTallies, Warnings } from './ImportSummary.tsx';
import { DecimalMarkField, ReadingFields } from './ReadingFields.tsx';

interface ImportReviewProps {
  fileName: string;
  first: ImportPreview;
  /** With what was imported, or null if nothing was. */
  onClose(result: ImportPreview | null): void;
}

const MAX_SHOWN_PROBLEMS = 5;

export function ImportReview({ fileName, first, onClose }: ImportReviewProps): ReactNode {
  const isCooking = useFeature('kitchen');
  const [{ preview, choices }, setReading] = useState({
    preview: first,
    choices: {} as ImportChoices,
  });
  const submission = useSubmission();
  const choose = (changes: ImportChoices): void =>
    submission.attempt(async () => {
      const changed = { ...choices, ...changes };
      setReading({ preview: await run('import.preview', changed), choices: changed });
    });
  const setColumn = (position: number, field: ImportField | null): void => {
    // If a field is given to a second column, the latest choice wins.
    const others = Object.entries(choices.columns ?? {}).filter(
      ([, given]) => !field || given !== field || IN_MANY_COLUMNS.has(field),
    );
    choose({ columns: { ...Object.fromEntries(others), [position]: field } });
  };
  const needs = (remedy: ImportProblem['remedy']): boolean =>
    preview.problems.some((problem) => problem.remedy === remedy);
  // A column that has just been left out stays where it was, under the finger.
  const isUsed = (position: number): boolean =>
    needs('columns') ||
    preview.columns[position]?.field !== null ||
    choices.columns?.[position] !== undefined;
  const positions = [...preview.columns.keys()];
  const unused = positions.filter((position) => !isUsed(position));
  const asksMark = needs('decimalMark') || choices.decimalMark !== undefined;
  const accept = (): void =>
    submission.attempt(async () => onClose(await run('import.accept', choices)));

  return (
    <fieldset className="stack" aria-label={fileName} aria-busy={submission.isBusy}>
      <section className="card stack">
        <div>
          <h3>
            <bdi>{fileName}</bdi>
          </h3>
          <p className="muted">
            {preview.source ? t('import.from', { source: preview.source }) : t('import.ownList')}
          </p>
        </div>
        {preview.problems.length === 0 && <ImportTallies tally={preview} />}
        {preview.problems.slice(0, MAX_SHOWN_PROBLEMS).map(({ message }) => (
          <Notice key={message} tone="error">
            {message}
          </Notice>
        ))}
        {asksMark && <DecimalMarkField choices={choices} onChange={choose} />}
        <div className="columns checks">
          {(needs('skipsBadRows') || choices.skipsBadRows) && (
            <CheckField
              label={t('import.skipsBadRows')}
              value={choices.skipsBadRows ?? false}
              onChange={(skipsBadRows) => choose({ skipsBadRows })}
            />
          )}
          {preview.pricesIncludeTax !== null && (
            <CheckField
              label={t('import.pricesIncludeTax')}
              value={preview.pricesIncludeTax}
              onChange={(pricesIncludeTax) => choose({ pricesIncludeTax })}
            />
          )}
          {preview.subject === 'items' &&
            isCooking &&
            preview.added > 0 &&
            !preview.columns.some(({ field }) => field === 'needsPreparation') && (
              <CheckField
                label={t('import.needsPreparation')}
                value={preview.needsPreparation}
                onChange={(needsPreparation) => choose({ needsPreparation })}
              />
            )}
        </div>
        <Warnings warnings={preview.warnings} />
        <Notice tone="error">{submission.error}</Notice>
        <div className="row">
          <Button onClick={() => onClose(null)}>{t('import.cancel')}</Button>
          <Button
            className="primary grow"
            disabled={submission.isBusy || preview.problems.length > 0}
            onClick={accept}
          >
            {t('import.start')}
          </Button>
        </div>
        {submission.isBusy && <Progress label={t('import.reading', { name: fileName })} />}
      </section>

      <Examples preview={preview} />
      <h3>{t('import.columns')}</h3>
      <ColumnList preview={preview} positions={positions.filter(isUsed)} onChange={setColumn} />
      {unused.length > 0 && (
        <details>
          <summary>{t('import.unusedColumns', { number: unused.length })}</summary>
          <ColumnList preview={preview} positions={unused} onChange={setColumn} />
        </details>
      )}
      <details open={first.encoding !== null || first.problems.length > 0}>
        <summary>{t('import.howItIsRead')}</summary>
        <div className="stack">
          <ReadingFields preview={preview} onChange={choose} />
          {!asksMark && preview.subject === 'items' && (
            <DecimalMarkField choices={choices} onChange={choose} />
          )}
        </div>
      </details>
    </fieldset>
  );
}

function Examples({ preview: { examples, subject } }: { preview: ImportPreview }): ReactNode {
  const money = useMoney();
  if (examples.length === 0) return null;
  return (
    <>
      <h3>{t('import.examples')}</h3>
      <ul className="list" aria-label={t('import.examples')}>
        {examples.map(({ name, detail, priceMinor }, position) => (
          <li key={position} className="list-row">
            <span className="grow">
              <strong>{name}</strong>
              <span className="muted small one-line">{detail}</span>
            </span>
            {subject === 'items' && (
              <span className="amount">
                {priceMinor === null ? t('import.openPrice') : money(priceMinor)}
              </span>
            )}
          </li>
        ))}
      </ul>
    </>
  );
}
