import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { ScreensStatus, ScreenSummary } from '../../src-shared/kitchen/screens.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { SelectField, TextField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { RevocableRow } from '../office/RevocableRow.tsx';
import { QrCode } from '../printing/QrCode.tsx';
import { run } from '../till/commands.ts';
import { useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';

type Purpose = Pick<ScreenSummary, 'kind' | 'stationId'> & { label: string };
type Invitation = { id: string; code: string };

function usePurposes(): Purpose[] {
  const { stations } = useSession().menu;
  return [
    { kind: 'kitchen', stationId: null, label: t('kitchen.whole') },
    ...stations.map(({ id, name }): Purpose => ({ kind: 'kitchen', stationId: id, label: name })),
    { kind: 'guests', stationId: null, label: t('tablets.guests') },
  ];
}

export function ScreensSection(): ReactNode {
  const { data: status } = useQuery('screens.status', {}, ['screens']);
  const dialog = useDialog<'add'>();
  const [invitation, setInvitation] = useState<Invitation | null>(null);
  if (!status) return null;

  const { isOn, urls, screens } = status;
  const isAwaited = screens.some(({ id, isPaired }) => id === invitation?.id && !isPaired);
  return (
    <>
      <p className="muted">{t('tablets.intro')}</p>
      {isOn && urls.length > 0 && (
        <Notice tone="done">{t('tablets.servedAt', { address: urls.join(', ') })}</Notice>
      )}
      {isOn && urls.length === 0 && <Notice tone="error">{t('tablets.notServed')}</Notice>}
      {screens.length > 0 && <ScreenList status={status} />}
      <div className="row wrap">
        {urls.length > 0 && (
          <Button icon={Plus} className="primary" onClick={dialog.opener('add')}>
            {t('tablets.add')}
          </Button>
        )}
        <Button
          className={isOn ? '' : 'primary'}
          onClick={() => orToast(run('screens.switch', { isOn: !isOn }))}
        >
          {t(isOn ? 'tablets.turnOff' : 'tablets.turnOn')}
        </Button>
      </div>
      {dialog.current && <AddScreen onAdded={setInvitation} onClose={dialog.close} />}
      {invitation && isAwaited && (
        <Dialog title={t('tablets.add')} onClose={() => setInvitation(null)}>
          <p>{t('tablets.pairAdvice', { address: urls.join(', ') })}</p>
          <QrCode value={`${urls[0]}#code=${invitation.code}`} label={t('tablets.qrCode')} />
          <output className="spoken-code">{invitation.code}</output>
        </Dialog>
      )}
    </>
  );
}

function ScreenList({ status }: { status: ScreensStatus }): ReactNode {
  const purposes = usePurposes();

  const detailOf = ({ kind, stationId, isPaired }: ScreenSummary): string => {
    const purpose = purposes.find((each) => each.kind === kind && each.stationId === stationId);
    return [purpose?.label ?? t('kitchen.whole'), !isPaired && t('tablets.notPaired')]
      .filter(Boolean)
      .join(' · ');
  };
  return (
    <ul className="list">
      {status.screens.map((screen) => (
        <RevocableRow
          key={screen.id}
          name={screen.name}
          detail={detailOf(screen)}
          consequence={t('tablets.revokeConsequence')}
          onRevoke={() => run('screens.revoke', { id: screen.id })}
        />
      ))}
    </ul>
  );
}

function AddScreen({
  onAdded,
  onClose,
}: {
  onAdded(invitation: Invitation): void;
  onClose(): void;
}): ReactNode {
  const purposes = usePurposes();
  const [name, setName] = useState('');
  const [position, setPosition] = useState(0);
  const { kind = 'kitchen', stationId } = purposes[position] ?? {};
  return (
    <FormDialog
      title={t('tablets.add')}
      size="small"
      submitLabel={t('tablets.showCode')}
      onSubmit={() => run('screens.add', { name, kind, stationId }).then(onAdded)}
      onClose={onClose}
    >
      <TextField label={t('fields.name')} required data-autofocus value={name} onChange={setName} />
      <SelectField
        label={t('tablets.shows')}
        options={purposes.map(({ label }, value) => ({ value, label }))}
        value={position}
        onChange={setPosition}
      />
    </FormDialog>
  );
}
