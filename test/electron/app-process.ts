// Runs the entry point of the app in the working folder against the stand-in for Electron, and passes commands from the
// parent process to its page. As a process of its own, it can load only what the package holds.
import { readFileSync } from 'node:fs';
import { registerHooks } from 'node:module';
import { pathToFileURL } from 'node:url';
import { createStandIn } from './stand-in.ts';

const { electron, seen, becomeReady, loaded, ended } = createStandIn();
globalThis.electron = electron;
process.resourcesPath = process.env.RESOURCES_PATH ?? process.cwd();
const source = `export const { ${Object.keys(electron).join(', ')} } = globalThis.electron;`;
registerHooks({
  resolve: (specifier, context, next) =>
    specifier === 'electron'
      ? { url: 'stand-in:electron', shortCircuit: true }
      : next(specifier, context),
  load: (url, context, next) =>
    url === 'stand-in:electron'
      ? { format: 'module', source, shortCircuit: true }
      : next(url, context),
});

void ended.then((code) => {
  for (const error of seen.errors) console.error(error);
  if (seen.isRelaunched) console.log('Relaunched');
  process.exit(code);
});
process.on('disconnect', () => electron.app.quit());

await import(pathToFileURL(JSON.parse(readFileSync('package.json', 'utf8')).main));
becomeReady();
const { page, response } = await loaded;
process.on('message', async ({ name, input }) =>
  process.send(await page.evertill.run(name, input)),
);
process.send({ pageStatus: response.status });
