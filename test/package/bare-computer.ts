// A newcomer's computer: the system's Node, a chosen npm and git, with no Python and no compiler.
// Its folders are private, and have spaces in their names.
import { cpSync, existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { giveTo, IS_ROOT, nobody, tempDirFor } from '../support/ordinary-user.ts';
import { outputOf, suiteDir, USER_ENV } from './outside.ts';

// Git's own scripts need `sed`, `basename` and `uname`.
const TOOLS = ['sh', 'id', 'git', 'sed', 'basename', 'uname'];
const NETWORK_SETTINGS = ['registry', 'cafile', 'proxy', 'https-proxy', 'noproxy'];

export const [NODE_VERSION, SYSTEM_NODE] = JSON.parse(
  await outputOf('node', ['-p', 'JSON.stringify([process.version, process.execPath])']),
);

function whereIs(tool) {
  const found = USER_ENV.PATH.split(delimiter)
    .map((dir) => join(dir, tool))
    .find(existsSync);
  if (!found) throw new Error(`These checks need ${tool}`);
  return found;
}

/** How this computer's npm reaches its registry, as variables. */
async function networkSettings() {
  const settings = JSON.parse(await outputOf('npm', ['config', 'list', '--json']));
  const given = NETWORK_SETTINGS.filter((name) => settings[name]?.length > 0);
  return Object.fromEntries(given.map((name) => [`npm_config_${name}`, String(settings[name])]));
}

async function installTools(dir, npmMajor) {
  const flags = ['--prefix', dir, '--prefer-offline', '--no-audit', '--no-fund'];
  await outputOf('npm', ['install', ...flags, `npm@${npmMajor}`], { cwd: dir });
  const binDir = join(dir, 'node_modules', '.bin');
  // A copy, because a version manager keeps Node in a home folder that no other user can enter.
  cpSync(SYSTEM_NODE, join(binDir, 'node'));
  for (const tool of TOOLS) symlinkSync(whereIs(tool), join(binDir, tool));
  return binDir;
}

/** Another user has a home of their own, and so none of this one's npm settings or cache. */
function envOfAnotherUser(home) {
  const isPersonal = (name) => /^(npm_|XDG_)/i.test(name);
  const shared = Object.entries(USER_ENV).filter(([name]) => !isPersonal(name));
  return { ...Object.fromEntries(shared), HOME: home };
}

/** Its `options` are for starting a process there. Only root can act as an ordinary user. */
export function bareComputer({ npmMajor, isOrdinaryUser = false }) {
  const account = IS_ROOT && isOrdinaryUser ? nobody() : undefined;
  const root = suiteDir(account ? tempDirFor(account) : tmpdir());

  function folder(name) {
    const dir = join(root, name);
    mkdirSync(dir, { mode: 0o700 });
    if (account) giveTo(account, dir);
    return dir;
  }

  const computer = {
    folder,
    options: {},
    async setUp() {
      const env = {
        ...(account ? envOfAnotherUser(folder('my home')) : USER_ENV),
        ...(await networkSettings()),
        npm_config_prefer_offline: 'true',
        npm_config_audit: 'false',
        PATH: await installTools(folder('my tools'), npmMajor),
        TMPDIR: folder('my temp'),
        DISPLAY: '',
        WAYLAND_DISPLAY: '',
      };
      computer.options = { ...account, env };
    },
    /** Gives its user whatever has been put in its folders. */
    handOver: () => account && giveTo(account, root),
    run: (program, args, cwd) => outputOf(program, args, { ...computer.options, cwd }),
  };
  return computer;
}
