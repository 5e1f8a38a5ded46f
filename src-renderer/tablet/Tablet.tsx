import { type ReactNode, useEffect, useState } from 'react';
import type { GuestBoard } from '../../src-shared/kitchen/board.ts';
import { type Language, LANGUAGES, t } from '../../src-shared/messages/translate.ts';
import { TextField } from '../controls/fields.tsx';
import { Form } from '../controls/Form.tsx';
import { Notice } from '../controls/Notice.tsx';
import { KitchenBoard } from '../kitchen/KitchenBoard.tsx';
import { Doorway } from '../controls/Doorway.tsx';
import { speak } from '../page/speak.ts';
import './tablet.css';
import { follow, pair, tap, useLink } from './till-link.ts';

/** A scanned QR code puts its pairing code in the address. */
function pairFromAddress(): void {
  const code = new URLSearchParams(location.hash.slice(1)).get('code');
  history.replaceState(null, '', location.pathname);
  if (code) void pair(code);
}

function browserLanguage(): Language {
  return LANGUAGES.find((language) => navigator.language.split('-')[0] === language) ?? 'en';
}

/** A tablet on the shop's network, as a kitchen screen or a board for guests. */
export function Tablet(): ReactNode {
  const { token, view, isStale, problem } = useLink();
  useEffect(() => {
    pairFromAddress();
    addEventListener('hashchange', pairFromAddress);
    return () => removeEventListener('hashchange', pairFromAddress);
  }, []);
  useEffect(() => {
    const stopping = new AbortController();
    if (token) void follow(stopping.signal);
    return () => stopping.abort();
  }, [token]);

  speak(view?.language ?? browserLanguage());
  if (!token) return <Pairing problem={problem} />;
  if (!view) return isStale && <Doorway title={t('app.notAvailable')} intro={t('tablets.stale')} />;

  return (
    <main key={view.language} className="kitchen tablet" data-stale={isStale}>
      <Notice tone="error">{isStale ? t('tablets.stale') : problem}</Notice>
      {view.kind === 'kitchen' && (
        <KitchenBoard board={view.board} heading={<h1>{view.name}</h1>} onTap={tap} />
      )}
      {view.kind === 'guests' && <Guests board={view.board} />}
    </main>
  );
}

function Pairing({ problem }: { problem: string | null }): ReactNode {
  const [code, setCode] = useState('');
  return (
    <Doorway title={t('tablets.pairTitle')} intro={t('tablets.pairIntro')}>
      <div className="card narrow">
        <Form submitLabel={t('tablets.pair')} onSubmit={() => pair(code)}>
          <TextField
            label={t('fields.code')}
            dir="ltr"
            autoCapitalize="characters"
            required
            value={code}
            onChange={setCode}
          />
          <Notice tone="error">{problem}</Notice>
        </Form>
      </div>
    </Doorway>
  );
}

function Guests({ board }: { board: GuestBoard }): ReactNode {
  const columns = [
    { title: t('status.PREPARING'), callNumbers: board.preparing, isReady: false },
    { title: t('status.READY'), callNumbers: board.ready, isReady: true },
  ];
  return (
    <div className="guest-board">
      {columns.map(({ title, callNumbers, isReady }) => (
        <section key={title} aria-label={title} data-ready={isReady}>
          <h1>{title}</h1>
          <ul>
            {callNumbers.map((callNumber, position) => (
              <li key={position}>{callNumber}</li>
            ))}
          </ul>
        </section>
      ))}
    </div>
  );
}
