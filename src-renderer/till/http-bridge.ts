import type { Bridge, Reply, Topic } from '../../src-shared/commands/table.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';

const TOKEN_KEY = 'launchToken';
const RECONNECT_MS = 1000;

/** Moves the launch token out of the address bar, and keeps it for reloads. */
function launchToken(): string {
  const token = new URLSearchParams(location.hash.slice(1)).get('token');
  if (token) {
    localStorage.setItem(TOKEN_KEY, token);
    history.replaceState(null, '', location.pathname);
  }
  return localStorage.getItem(TOKEN_KEY) ?? '';
}

/** The till as a browser reaches it. In the desktop app the preload script provides this. */
export function createHttpBridge(): Bridge {
  const headers = { authorization: `Bearer ${launchToken()}`, 'content-type': 'application/json' };
  // Opening a new launch address in this tab changes only the fragment.
  addEventListener('hashchange', () => location.reload());

  return {
    async run(name, input) {
      try {
        const body = JSON.stringify({ name, input });
        const response = await fetch('/api/command', { method: 'POST', headers, body });
        return (await response.json()) as Reply;
      } catch {
        const { code, message } = new Refusal('till_closed');
        return { ok: false, error: { code, message } };
      }
    },

    onChange(listener) {
      // A browser allows six connections to one address, so one tab listens for all of them.
      const tabs = new BroadcastChannel('changes');
      tabs.addEventListener('message', (event) => listener(event.data as Topic[]));
      const tellAll = (topics: Topic[]): void => {
        listener(topics);
        // oxlint-disable-next-line unicorn/require-post-message-target-origin -- a channel has none
        tabs.postMessage(topics);
      };
      const listen = async (): Promise<void> => {
        await navigator.locks.request('changes', () =>
          readNotices(headers, tellAll).catch(() => undefined),
        );
        tellAll(['session']);
        setTimeout(listen, RECONNECT_MS);
      };
      void listen();
    },
  };
}

async function readNotices(
  headers: Record<string, string>,
  listener: (topics: Topic[]) => void,
): Promise<void> {
  const response = await fetch('/api/changes', { headers });
  if (!response.ok || !response.body) return;
  // Anything may have changed while the page was not listening.
  listener(['session']);

  let unread = '';
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (unread + chunk.value).split('\n');
    unread = lines.pop() ?? '';
    for (const line of lines) listener(JSON.parse(line) as Topic[]);
  }
}
