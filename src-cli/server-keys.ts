import { type Command, InvalidArgumentError, Option } from 'commander';
import { OPERATOR } from '../src-server/access/access-change.ts';
import { createKey, listKeys, revokeKey } from '../src-server/access/keys.ts';
import { makerText } from '../src-shared/audit/maker.ts';
import { problemOf } from '../src-shared/contracts/values.ts';
import {
  EVERY_SCOPE,
  type KeySummary,
  type NewKey,
  newKeySchema,
  SCOPES,
} from '../src-shared/integrations/integrations.ts';
import { ROLES } from '../src-shared/staff/staff.ts';
import { print, storeCommand, type StoreFlags, usingStore } from './server-storage.ts';

function parseScopes(text: string): string[] {
  // read:orders is another way to write orders:read.
  const scopes = text
    .split(',')
    .map((scope) => scope.trim().replace(/^(read|write):(\w+)$/, '$2:$1'));
  if (newKeySchema.shape.scopes.safeParse(scopes).success) return scopes;
  throw new InvalidArgumentError(`It must be ${EVERY_SCOPE} or some of ${SCOPES.join(',')}.`);
}

export function addKeyCommands(server: Command): void {
  const keys = server.command('key').description('create, list and revoke API keys');
  storeCommand(keys, 'create', 'print a new API key, only this once')
    .requiredOption('--name <name>', 'what it is for')
    .requiredOption(
      '--scopes <scopes>',
      'such as orders:read,orders:write, or * for all',
      parseScopes,
    )
    .addOption(
      new Option('--role <role>', 'what it may do within them').choices(ROLES).default('manager'),
    )
    .option('--json', 'print JSON')
    .action((_flags, command: Command) => create(command.optsWithGlobals()));
  storeCommand(keys, 'list', 'list a store’s API keys')
    .option('--json', 'print JSON')
    .action((_flags, command: Command) => list(command.optsWithGlobals()));
  storeCommand(keys, 'revoke', 'stop an API key from working')
    .argument('<id>', 'its id')
    .action((id: string, _flags, command: Command) => revoke(id, command.optsWithGlobals()));
}

function create(flags: StoreFlags & NewKey): Promise<void> {
  const { data: fields, error } = newKeySchema.safeParse({
    name: flags.name,
    role: flags.role,
    scopes: flags.scopes,
  });
  if (!fields) throw new Error(`--${problemOf(error)}`);
  return usingStore(flags, async (scope, context) => {
    const key = await createKey(context, scope, fields);
    print(flags, key, [`Key id:   ${key.id}`, `API key:  ${key.apiKey} (shown only this once)`]);
  });
}

function keyLine({ id, name, role, scopes, madeBy, suspendedAt }: KeySummary): string {
  const facts = [name, role, scopes.join(',')];
  if (madeBy) facts.push(`made by ${makerText(madeBy)}`);
  if (suspendedAt) facts.push('suspended');
  return `${id}  ${facts.join(', ')}`;
}

function list(flags: StoreFlags): Promise<void> {
  return usingStore(flags, async (scope) => {
    const keys = await listKeys(scope);
    print(flags, keys, keys.map(keyLine));
  });
}

function revoke(id: string, flags: StoreFlags): Promise<void> {
  return usingStore(flags, async (scope, context) => {
    if (!(await revokeKey(context, scope, id, OPERATOR)))
      throw new Error(`the store has no key ${id}; see "evertill server key list"`);
    console.log('The key is revoked.');
  });
}
