import {
  Coffee,
  DatabaseBackup,
  Link2,
  type LucideIcon,
  Scissors,
  ShoppingBasket,
  Store,
  UtensilsCrossed,
} from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { DemoKind } from '../../src-shared/commands/setup.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { RescueScreen } from '../backups/RescueScreen.tsx';
import { Button } from '../controls/Button.tsx';
import { Doorway } from '../controls/Doorway.tsx';
import { Notice } from '../controls/Notice.tsx';
import { useSubmission } from '../controls/use-submission.ts';
import { LanguagePicker } from '../page/LanguagePicker.tsx';
import { PairingForm } from '../sync/PairingForm.tsx';
import { run } from '../till/commands.ts';
import { StoreForm } from './StoreForm.tsx';

export function Welcome(): ReactNode {
  const [choice, setChoice] = useState<'create' | 'join' | 'restore' | null>(null);
  const submission = useSubmission();
  const back = <Button onClick={() => setChoice(null)}>{t('actions.back')}</Button>;

  if (choice === 'create') return <StoreForm back={back} />;
  if (choice === 'restore') return <RescueScreen back={back} />;
  if (choice === 'join') {
    return (
      <Doorway title={t('setup.join')} intro={t('setup.joinIntro')}>
        <div className="card narrow">
          <PairingForm command="setup.join" aside={back} />
        </div>
      </Doorway>
    );
  }

  const startDemo = (kind: DemoKind) => (): void =>
    submission.attempt(() => run('setup.startDemo', { kind }));
  return (
    <Doorway title={t('setup.welcome')} intro={t('setup.promise')}>
      <div className="doorway-choices ways">
        <Choice icon={Store} name="create" onClick={() => setChoice('create')} />
        <Choice icon={Link2} name="join" onClick={() => setChoice('join')} />
        <Choice icon={Coffee} name="demo" onClick={startDemo('cafe')} />
        <Choice icon={UtensilsCrossed} name="restaurant" onClick={startDemo('restaurant')} />
        <Choice icon={ShoppingBasket} name="shop" onClick={startDemo('shop')} />
        <Choice icon={Scissors} name="salon" onClick={startDemo('salon')} />
      </div>
      <div className="narrow">
        <LanguagePicker />
      </div>
      <Button className="quiet" icon={DatabaseBackup} onClick={() => setChoice('restore')}>
        {t('rescue.restore')}
      </Button>
      <Notice tone="error">{submission.error}</Notice>
    </Doorway>
  );
}

interface ChoiceProps {
  icon: LucideIcon;
  name: 'create' | 'join' | 'demo' | 'shop' | 'salon' | 'restaurant';
  onClick(): void;
}

function Choice({ icon: Icon, name, onClick }: ChoiceProps): ReactNode {
  return (
    <button type="button" className="card" onClick={onClick}>
      <Icon size={32} strokeWidth={1.6} />
      <strong>{t(`setup.${name}`)}</strong>
      <span className="muted">{t(`setup.${name}Hint`)}</span>
    </button>
  );
}
