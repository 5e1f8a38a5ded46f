import type { PhoneChanges } from '../../src-shared/commands/phone.ts';
import type { Bridge, CommandName, Reply, Topic } from '../../src-shared/commands/table.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { post, RECONNECT_MS, useLink } from '../tablet/till-link.ts';

function noAnswer(): Reply {
  useLink.setState({ isStale: true });
  const { code, message } = new Refusal('out_of_range');
  return { ok: false, error: { code, message } };
}

async function followChanges(tell: (topics: Topic[]) => void): Promise<void> {
  let version = '';
  while (useLink.getState().token) {
    const reply = await post('phone/changes', { version });
    if (reply?.ok) {
      const changes = reply.value as PhoneChanges;
      const wasStale = useLink.getState().isStale;
      version = changes.version;
      useLink.setState({ isStale: false });
      // Whatever was asked while out of range has to be asked again.
      tell(wasStale ? ['session'] : changes.topics);
    } else {
      // With no version, the next request is answered at once.
      version = '';
      useLink.setState({ isStale: true });
      await new Promise((resolve) => setTimeout(resolve, RECONNECT_MS));
    }
  }
}

/** The till does not tell every phone when one of them signs in, so a phone tells its own page. */
const CHANGES_SESSION: ReadonlySet<string> = new Set<CommandName>([
  'staff.signIn',
  'staff.signOut',
  'app.setLanguage',
]);

const ONLY_READS: ReadonlySet<string> = new Set<CommandName>([
  'app.status',
  'staff.activity',
  'catalog.menu',
  'catalog.items',
  'stock.levels',
  'tables.floor',
  'tables.bill',
  'timeClock.mine',
]);

/** The till as a paired phone reaches it. */
export function createPhoneBridge(): Bridge {
  const listeners: Array<(topics: Topic[]) => void> = [];
  const tell = (topics: Topic[]): void => listeners.forEach((listener) => listener(topics));
  void followChanges(tell);

  return {
    async run(name, input) {
      const reply = (await post('phone/command', { name, input })) ?? noAnswer();
      // The phone's own change shows at once, and does not wait for the till's next notice.
      if (reply.ok && !ONLY_READS.has(name))
        tell(CHANGES_SESSION.has(name) ? ['session'] : ['orders', 'punches']);
      return reply;
    },
    onChange: (listener) => void listeners.push(listener),
  };
}
