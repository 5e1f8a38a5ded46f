import { Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { InputOf } from '../../src-shared/commands/table.ts';
import type { ReportScope } from '../../src-shared/reports/report.ts';
import { Button } from '../controls/Button.tsx';
import { saveFile } from '../controls/save-file.ts';
import { orToast } from '../controls/Toasts.tsx';
import { run } from '../till/commands.ts';

interface ExportButtonProps {
  content: InputOf<'reports.export'>['content'];
  range: ReportScope;
  children: string;
}

export function ExportButton({ content, range, children }: ExportButtonProps): ReactNode {
  const [isBusy, setIsBusy] = useState(false);
  const save = async (): Promise<void> => {
    setIsBusy(true);
    const { name, text } = await run('reports.export', { ...range, content }).finally(() =>
      setIsBusy(false),
    );
    saveFile(name, 'text/csv', text);
  };
  return (
    <Button icon={Download} disabled={isBusy} onClick={() => orToast(save())}>
      {children}
    </Button>
  );
}
