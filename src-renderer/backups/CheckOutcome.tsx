import { type ReactNode, useState } from 'react';
import type { CheckReport } from '../../src-shared/backups/backups.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { CheckCode } from '../controls/CheckCode.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { TextField } from '../controls/fields.tsx';
import { run } from '../till/commands.ts';

export function CheckOutcome({ report }: { report: CheckReport }): ReactNode {
  const { problems, remarks, orderCount, head } = report;
  const isSound = problems.length === 0;
  return (
    <>
      <Notice tone={isSound ? 'done' : 'error'}>
        {isSound ? t('backups.sound', { number: orderCount }) : t('check.unsound')}
      </Notice>
      {[...problems, ...remarks].map((line, index) => (
        <p key={`${index} ${line}`} className={index < problems.length ? undefined : 'muted'}>
          {line}
        </p>
      ))}
      {isSound && head && <CheckCode label={t('check.presentCode')} code={head} />}
    </>
  );
}

export function CheckCodeDialog({
  onChecked,
  onClose,
}: {
  onChecked(report: CheckReport): void;
  onClose(): void;
}): ReactNode {
  const [head, setHead] = useState('');
  return (
    <FormDialog
      title={t('check.checkZ')}
      submitLabel={t('backups.check')}
      onSubmit={async () => onChecked(await run('backups.check', { head }))}
      onClose={onClose}
    >
      <TextField
        label={t('check.code')}
        hint={t('check.codeHint')}
        dir="ltr"
        value={head}
        onChange={setHead}
      />
    </FormDialog>
  );
}
