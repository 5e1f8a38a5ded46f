import type {
  Bridge,
  CommandName,
  Failure,
  InputOf,
  OutputOf,
  Topic,
} from '../../src-shared/commands/table.ts';
import type { RefusalCode } from '../../src-shared/contracts/refusal.ts';
import type { Permission } from '../../src-shared/staff/permissions.ts';
import type { Role } from '../../src-shared/staff/staff.ts';
import { createBrowserBridge } from './browser-bridge.ts';

declare global {
  interface Window {
    evertill?: Bridge;
  }
}

export class CommandError extends Error {
  readonly code: RefusalCode;
  readonly approvable: Permission | undefined;
  /** The roles whose PIN would let the command through, if any would. */
  readonly approverRoles: Role[] | undefined;
  readonly extent: Failure['extent'];

  constructor({ code, message, approvable, approverRoles, extent }: Failure) {
    super(message);
    this.code = code;
    this.approvable = approvable;
    this.approverRoles = approverRoles;
    this.extent = extent;
  }
}

const listeners = new Set<(topics: Topic[]) => void>();
let connected: Bridge | undefined;

/** A page that reaches its till in a way of its own calls this before it runs a command. */
export function connectBy(bridge: Bridge): Bridge {
  connected = bridge;
  bridge.onChange((topics) => listeners.forEach((listener) => listener(topics)));
  return bridge;
}

export async function run<Name extends CommandName>(
  name: Name,
  input: InputOf<Name>,
): Promise<OutputOf<Name>> {
  const bridge = connected ?? connectBy(window.evertill ?? createBrowserBridge());
  const reply = await bridge.run(name, input);
  if (!reply.ok) throw new CommandError(reply.error);
  return reply.value as OutputOf<Name>;
}

/** Calls back when a topic changes, or the session does, which may change anything. */
export function onTopics(topics: readonly Topic[], callback: () => void): () => void {
  const listener = (changed: Topic[]): void => {
    if (changed.some((topic) => topic === 'session' || topics.includes(topic))) callback();
  };
  listeners.add(listener);
  return () => listeners.delete(listener);
}
