import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { ScreenSummary } from '../../src-shared/kitchen/screens.ts';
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
  return <PairedDevices area="tablets" purposes={usePurposes()} />;
}

export function PhonesSection(): ReactNode {
  return <PairedDevices area="phones" purposes={[{ kind: 'phone', stationId: null, label: '' }]} />;
}

interface DevicesProps {
  /** The messages to use. */
  area: 'tablets' | 'phones';
  purposes: Purpose[];
}

/** Tablets and phones are served together, so either section switches both on and off. */
function PairedDevices({ area, purposes }: DevicesProps): ReactNode {
  const { data: status } = useQuery('screens.status', {}, ['screens']);
  const dialog = useDialog<'add'>();
  const [invitation, setInvitation] = useState<Invitation | null>(null);
  if (!status) return null;

  const { isOn, urls } = status;
  const screens = status.screens.filter(({ kind }) => purposes.some((each) => each.kind === kind));
  const isAwaited = screens.some(({ id, isPaired }) => id === invitation?.id && !isPaired);
  return (
    <>
      <p className="muted">{t(`${area}.intro`)}</p>
      {isOn && urls.length > 0 && (
        <Notice tone="done">{t(`${area}.servedAt`, { address: urls.join(', ') })}</Notice>
      )}
      {isOn && urls.length === 0 && <Notice tone="error">{t('tablets.notServed')}</Notice>}
      {screens.length > 0 && <ScreenList area={area} purposes={purposes} screens={screens} />}
      <div className="row wrap">
        {urls.length > 0 && (
          <Button icon={Plus} className="primary" onClick={dialog.opener('add')}>
            {t(`${area}.add`)}
          </Button>
        )}
        <Button
          className={isOn ? '' : 'primary'}
          onClick={() => orToast(run('screens.switch', { isOn: !isOn }))}
        >
          {t(isOn ? `${area}.turnOff` : `${area}.turnOn`)}
        </Button>
      </div>
      {dialog.current && (
        <AddScreen area={area} purposes={purposes} onAdded={setInvitation} onClose={dialog.close} />
      )}
      {invitation && isAwaited && (
        <Dialog title={t(`${area}.add`)} onClose={() => setInvitation(null)}>
          <p>{t(`${area}.pairAdvice`, { address: urls.join(', ') })}</p>
          <QrCode value={`${urls[0]}#code=${invitation.code}`} label={t('tablets.qrCode')} />
          <output className="spoken-code">{invitation.code}</output>
        </Dialog>
      )}
    </>
  );
}

function ScreenList({
  area,
  purposes,
  screens,
}: DevicesProps & { screens: ScreenSummary[] }): ReactNode {
  const detailOf = ({ kind, stationId, isPaired }: ScreenSummary): string => {
    const purpose = purposes.find((each) => each.kind === kind && each.stationId === stationId);
    return [purpose?.label ?? t('kitchen.whole'), !isPaired && t('tablets.notPaired')]
      .filter(Boolean)
      .join(' · ');
  };
  return (
    <ul className="list">
      {screens.map((screen) => (
        <RevocableRow
          key={screen.id}
          name={screen.name}
          detail={detailOf(screen)}
          consequence={t(`${area}.revokeConsequence`)}
          onRevoke={() => run('screens.revoke', { id: screen.id })}
        />
      ))}
    </ul>
  );
}

function AddScreen({
  area,
  purposes,
  onAdded,
  onClose,
}: DevicesProps & {
  onAdded(invitation: Invitation): void;
  onClose(): void;
}): ReactNode {
  const [name, setName] = useState('');
  const [position, setPosition] = useState(0);
  const { kind = 'kitchen', stationId } = purposes[position] ?? {};
  return (
    <FormDialog
      title={t(`${area}.add`)}
      size="small"
      submitLabel={t('tablets.showCode')}
      onSubmit={() => run('screens.add', { name, kind, stationId }).then(onAdded)}
      onClose={onClose}
    >
      <TextField label={t('fields.name')} required data-autofocus value={name} onChange={setName} />
      {purposes.length > 1 && (
        <SelectField
          label={t('tablets.shows')}
          options={purposes.map(({ label }, value) => ({ value, label }))}
          value={position}
          onChange={setPosition}
        />
      )}
    </FormDialog>
  );
}
