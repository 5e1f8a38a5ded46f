import { Command } from 'commander';
import { messageOf } from '../src-shared/contracts/refusal.ts';
import { refusalOf } from '../src-store/database/storage-refusal.ts';
import { addBackupCommands } from './backups.ts';
import { addImportCommand } from './import.ts';
import { addPriceCommand } from './price.ts';
import { addServerCommand } from './server.ts';
import { addTillCommand } from './till.ts';

import manifest from '../package.json' with { type: 'json' };

const program = new Command('evertill')
  .description(manifest.description)
  .version(manifest.version)
  .showSuggestionAfterError(false);
addTillCommand(program);
addServerCommand(program);
addPriceCommand(program);
addImportCommand(program);
addBackupCommands(program);

// A reader that stops early, as `head` does, is no error.
process.stdout.on('error', () => undefined);

try {
  await program.parseAsync();
} catch (error) {
  const message = messageOf(refusalOf(error) ?? error).replace(/[\s\p{Cc}]+/gu, ' ');
  console.error(`error: ${message}`);
  process.exit(1);
}
