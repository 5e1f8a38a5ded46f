import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import type { TillSummary } from '../../src-shared/sync/protocol.ts';
import { Button } from '../controls/Button.tsx';
import { CheckField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { MadeBy } from '../integrations/MadeBy.tsx';
import { ResumeButton } from '../integrations/ResumeButton.tsx';
import { run } from '../till/commands.ts';
import { useSession } from '../till/session.ts';
import { TraceDialog } from './TraceDialog.tsx';

export function TillRow({
  till,
  isThisTill,
}: {
  till: TillSummary;
  isThisTill: boolean;
}): ReactNode {
  const { settings } = useSession();
  const dialog = useDialog<'revoke' | 'markStolen' | 'review'>();
  const name = t('tills.named', { prefix: till.prefix, name: till.name });

  const stateText = (): string => {
    if (till.stolenAt) return t('theft.stolen');
    if (till.revokedAt) return t('tills.revoked');
    if (isThisTill) return t('sections.till');
    return till.lastPushAt
      ? t('tills.lastSent', { time: formatTime(till.lastPushAt, 'brief', settings) })
      : t('tills.nothingSent');
  };
  const revoke = async (isStolen: boolean): Promise<void> => {
    await run(isStolen ? 'sync.markStolen' : 'sync.revokeTill', { tillId: till.id });
    if (isStolen) dialog.opener('review')();
    else dialog.close();
  };
  return (
    <li className="list-row">
      <span className="grow">
        <strong>{name}</strong>
        <span className="muted small">{stateText()}</span>
        <MadeBy madeBy={till.madeBy} />
      </span>
      {till.suspendedAt && <span className="tag attention">{t('theft.suspended')}</span>}
      {till.suspendedAt && <ResumeButton kind="till" id={till.id} name={name} />}
      {!till.revokedAt && !isThisTill && (
        <Button className="danger" onClick={dialog.opener('revoke')}>
          {t('tills.revoke')}
        </Button>
      )}
      {till.revokedAt && !till.stolenAt && (
        <Button className="danger" onClick={dialog.opener('markStolen')}>
          {t('theft.mark')}
        </Button>
      )}
      {till.stolenAt && <Button onClick={dialog.opener('review')}>{t('theft.review')}</Button>}
      {(dialog.current === 'revoke' || dialog.current === 'markStolen') && (
        <RevokeDialog
          title={name}
          isRevoked={dialog.current === 'markStolen'}
          onRevoke={revoke}
          onClose={dialog.close}
        />
      )}
      {dialog.current === 'review' && <TraceDialog till={till} onClose={dialog.close} />}
    </li>
  );
}

interface RevokeDialogProps {
  title: string;
  /** For a till that is revoked already, all that is left is to mark it stolen. */
  isRevoked: boolean;
  onRevoke(isStolen: boolean): Promise<void>;
  onClose(): void;
}

function RevokeDialog({ title, isRevoked, onRevoke, onClose }: RevokeDialogProps): ReactNode {
  const [isStolen, setIsStolen] = useState(isRevoked);
  return (
    <FormDialog
      title={title}
      size="small"
      submitLabel={t(isRevoked ? 'theft.mark' : 'tills.revoke')}
      staysOpen
      onSubmit={() => onRevoke(isStolen)}
      onClose={onClose}
      aside={<Button onClick={onClose}>{t('actions.back')}</Button>}
    >
      {!isRevoked && (
        <>
          <p>
            {t('tills.revokeConsequence')} {t('theft.codesVoided')}
          </p>
          <CheckField label={t('theft.isStolen')} value={isStolen} onChange={setIsStolen} />
        </>
      )}
      <Notice tone="warning">{isStolen && t('theft.consequence')}</Notice>
    </FormDialog>
  );
}
