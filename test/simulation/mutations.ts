// Each takes one safeguard out of the source as it is loaded, to show that the simulation then fails.
import { registerHooks } from 'node:module';

const MUTATIONS = {
  'de-duplication': [
    [
      'src-store/sync/accept-operations.ts',
      'id === null ? undefined : answers.get(id)',
      'undefined',
    ],
    [
      'src-store/sync/operation-log.ts',
      "'operations', operations)",
      "'operations', operations, 'on conflict do nothing')",
    ],
  ],
  'store-clock': [['src-store/sync/store-clock.ts', 'if (nowStamp > lastStamp) return', 'return']],
  rebase: [
    ['src-main/sync/unacknowledged.ts', 'effects.reduce(applyIfPossible, pulled)', 'pulled'],
  ],
  carrying: [['src-main/neighbours/sharing.ts', 'if (genuine.length > 0)', 'if (false)']],
  'term-number': [['src-main/hosting/notices.ts', 'before ? before.term + 1 : 0', '0']],
  'new-identity': [
    ['src-main/identity/succession.ts', 'const former = await', 'return; const former = await'],
  ],
};

export function leaveOut(name) {
  registerHooks({
    load(url, context, loadNext) {
      const loaded = loadNext(url, context);
      const [, present, instead] = MUTATIONS[name].find(([file]) => url.endsWith(file)) ?? [];
      if (!present) return loaded;
      const source = String(loaded.source);
      if (!source.includes(present)) throw new Error(`${url} no longer holds "${present}"`);
      return { ...loaded, source: source.replace(present, instead) };
    },
  });
}
