// Runs the unit's command line and the documented commands, with their paths moved under a
// temporary folder. No systemd takes part, so what the unit may write to is read from its settings.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT, runProcess, startListening, stdoutOf } from '../support/processes.ts';
import { openTill, tempDir } from '../support/shop.ts';

const read = (file) => readFileSync(join(ROOT, file), 'utf8');
const unit = read('deploy/evertill.service');
const guide = read('docs/deployment.md');
const setting = (name) => new RegExp(`^${name}=(.*)$`, 'm').exec(unit)[1];
const writableDirs = [
  `/var/lib/${setting('StateDirectory')}`,
  setting('ReadWritePaths').replace(/^-/, ''),
];
const [, typedUser, typedCommand] = /^evertill\(\) { runuser -u (\S+) -- (.*) "\$@"; }$/m.exec(
  guide,
);

/** A folder that stands for the server's whole disk, with the settings file installed. */
function installedServer() {
  const disk = tempDir();
  const moved = (text) =>
    text.replace(/\/usr\/bin\/node|\/opt\/evertill|\/etc\/|\/var\//g, (path) => {
      if (path === '/usr/bin/node') return process.execPath;
      return path === '/opt/evertill' ? ROOT : disk + path;
    });
  const wordsOf = (line) =>
    line.match(/"[^"]*"|\S+/g).map((word) => moved(word.replaceAll('"', '')));
  mkdirSync(join(disk, 'etc'));
  writeFileSync(join(disk, 'etc', 'evertill.env'), moved(read('deploy/evertill.env')));
  const env = { HOME: join(disk, 'home'), EVERTILL_PORT: '0', EVERTILL_LOG_LEVEL: 'error' };

  return {
    disk,
    typeDocumented(start) {
      const [, args] = new RegExp(`^evertill (${start}.*)$`, 'm').exec(guide);
      const [node, ...words] = wordsOf(`${typedCommand} ${args}`);
      return stdoutOf(runProcess(node, words, { env }));
    },
    async startUnit() {
      const [node, ...words] = wordsOf(setting('ExecStart'));
      const started = await startListening(words, { node, env });
      onTestFinished(started.stop);
      return started;
    },
  };
}

function filesIn(dir) {
  return readdirSync(dir, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name).slice(dir.length));
}

test('the guide makes the unit’s folders for the unit’s user, and runs commands as that user', () => {
  const user = setting('User');
  expect(typedUser).toBe(user);
  expect(guide).toContain(`install -d -o ${user} -g ${user} -m 700 ${writableDirs.join(' ')}\n`);
});

test('the automatic backups go where the unit may write, and where the guide restores from', () => {
  const { EVERTILL_BACKUP_DIR, EVERTILL_DATA } = parseEnv(read('deploy/evertill.env'));
  expect(writableDirs).toContain(EVERTILL_BACKUP_DIR);
  expect(guide).toContain(`evertill restore ${EVERTILL_BACKUP_DIR} --data ${EVERTILL_DATA}\n`);
});

test.skipIf(process.platform === 'win32')(
  'the unit serves the store that the guide makes, and writes only where it may',
  async () => {
    const { disk, typeDocumented, startUnit } = installedServer();
    typeDocumented('server init');
    const server = await startUnit();

    const [, code] = /Pairing code: +(\S+)/.exec(typeDocumented('server pair'));
    const { run } = await openTill();
    await run('setup.join', { address: server.url, code });
    typeDocumented('backup');
    await server.stop();
    expect(typeDocumented('restore')).toContain('Restored');

    const isWritable = (file) => writableDirs.some((dir) => file.startsWith(`${dir}/`));
    expect(filesIn(disk).filter((file) => !isWritable(file))).toEqual(['/etc/evertill.env']);
  },
);
