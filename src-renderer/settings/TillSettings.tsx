import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { DateSetting } from '../clock/DateSetting.tsx';
import { Button } from '../controls/Button.tsx';
import { SelectField } from '../controls/fields.tsx';
import { optionsOf } from '../controls/Segmented.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { LanguagePicker } from '../page/LanguagePicker.tsx';
import { LeaveDialog } from '../sync/LeaveDialog.tsx';
import { run } from '../till/commands.ts';
import { useCan, useSession } from '../till/session.ts';
import { ComputerSettings } from './ComputerSettings.tsx';

export function TillSettings(): ReactNode {
  const { menu, branchId, isDemo } = useSession();
  const isOwner = useCan()('own');
  const dialog = useDialog<'reset'>();
  return (
    <>
      <LanguagePicker />
      <p className="muted small">{t('till.modelTranslated')}</p>
      <SelectField
        label={t('fields.branchId')}
        hint={t('till.branchHint')}
        options={optionsOf(menu.branches)}
        value={branchId}
        onChange={(chosenId) =>
          orToast(run('app.setBranch', { branchId: chosenId }), t('actions.saved'))
        }
      />
      {!isDemo && <DateSetting />}
      <ComputerSettings />
      {isOwner && !isDemo && <hr />}
      {isOwner && !isDemo && (
        <div>
          <Button className="danger" onClick={dialog.opener('reset')}>
            {t('till.reset')}
          </Button>
        </div>
      )}
      {dialog.current && (
        <LeaveDialog
          title={t('till.reset')}
          consequence={t('till.resetConsequence')}
          command="setup.reset"
          onClose={dialog.close}
        />
      )}
    </>
  );
}
