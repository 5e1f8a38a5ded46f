import {
  CALLER_PARAMETER,
  MAX_SOCKET_CHARACTERS,
  SOCKET_PATH,
  type SocketMessage,
} from '../../src-shared/commands/socket.ts';
import type { Bridge, Reply, Topic } from '../../src-shared/commands/table.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';

const TOKEN_KEY = 'launchToken';
const RECONNECT_MS = 1000;

/** Moves the launch token out of the address bar, and keeps it for reloads. */
function launchToken(): string {
  const token = new URLSearchParams(location.hash.slice(1)).get('token');
  if (token) {
    localStorage.setItem(TOKEN_KEY, token);
    history.replaceState(null, '', location.pathname + location.search);
  }
  return localStorage.getItem(TOKEN_KEY) ?? '';
}

/** A page that was opened with `?caller=` has its own sign-in and cart. */
function callerQuery(): string {
  const caller = new URLSearchParams(location.search).get(CALLER_PARAMETER);
  return caller === null ? '' : `?${new URLSearchParams({ [CALLER_PARAMETER]: caller })}`;
}

function tillClosed(): Reply {
  const { code, message } = new Refusal('till_closed');
  return { ok: false, error: { code, message } };
}

async function post(token: string, body: string): Promise<Reply> {
  try {
    const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
    const response = await fetch(`/api/command${callerQuery()}`, { method: 'POST', headers, body });
    return (await response.json()) as Reply;
  } catch {
    return tillClosed();
  }
}

/**
 * The till as a browser reaches it. In the desktop app the preload script provides this.
 * A socket answers in a third of a request's time. Without one, a request can say what is wrong.
 */
export function createBrowserBridge(): Bridge {
  const token = launchToken();
  // Opening a new launch address in this tab changes only the fragment.
  addEventListener('hashchange', () => location.reload());

  const listeners: Array<(topics: Topic[]) => void> = [];
  const tell = (topics: Topic[]): void => listeners.forEach((listener) => listener(topics));
  const waiting = new Map<number, (reply: Reply) => void>();
  let lastId = 0;
  let socket: WebSocket | undefined;

  const receive = (message: SocketMessage): void => {
    if ('topics' in message) {
      tell(message.topics);
    } else {
      waiting.get(message.id)?.(message.reply);
      waiting.delete(message.id);
    }
  };

  // The list of protocols is the one header that a page may set on a socket.
  const protocols = /^[\w-]+$/.test(token) ? [token] : [];
  const connect = (): void => {
    socket = new WebSocket(`ws://${location.host}${SOCKET_PATH}${callerQuery()}`, protocols);
    // Anything may have changed while the page was not listening.
    socket.addEventListener('open', () => tell(['session']));
    socket.addEventListener('message', ({ data }) => receive(JSON.parse(data) as SocketMessage));
    socket.addEventListener('close', () => {
      for (const id of waiting.keys()) receive({ id, reply: tillClosed() });
      tell(['session']);
      setTimeout(connect, RECONNECT_MS);
    });
  };
  connect();

  return {
    run(name, input) {
      lastId += 1;
      const body = JSON.stringify({ id: lastId, name, input });
      if (socket?.readyState !== WebSocket.OPEN || body.length > MAX_SOCKET_CHARACTERS)
        return post(token, body);
      socket.send(body);
      return new Promise((resolve) => waiting.set(lastId, resolve));
    },

    onChange: (listener) => void listeners.push(listener),
  };
}
