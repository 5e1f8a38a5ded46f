// Builds the app for development, with the settings of electron.vite.config.ts.
import { resolveConfig } from 'electron-vite';
import { build, type InlineConfig, mergeConfig, type Rolldown } from 'vite';

type Configs = Record<'main' | 'preload' | 'renderer', InlineConfig>;

export async function devConfigs(outDir: string): Promise<Configs> {
  const { config } = await resolveConfig(
    { logLevel: 'warn', clearScreen: false, build: { outDir, sourcemap: true } },
    'serve',
    'development',
  );
  return config as Configs;
}

/** The core serves kitchen tablets from files, so their page is built once and is not updated. */
export async function buildTabletPage(outDir: string): Promise<void> {
  const { renderer } = await devConfigs(outDir);
  const { input } = renderer.build?.rolldownOptions ?? {};
  const { screen } = input as Record<string, string>;
  await build({ ...renderer, build: { ...renderer.build, rolldownOptions: { input: screen } } });
}

async function watchBuild(config: InlineConfig, onRebuilt: () => void): Promise<void> {
  // The running core loads some files late, so a new build leaves the old one's files in place.
  const watching = mergeConfig(config, { build: { watch: {}, emptyOutDir: false } });
  const watcher = (await build(watching)) as Rolldown.RolldownWatcher;
  await new Promise<void>((resolve) => {
    // Vite prints a build's errors itself, and such a build never reaches this event.
    watcher.on('event', ({ code }) => {
      if (code !== 'BUNDLE_END') return;
      resolve();
      onRebuilt();
    });
  });
}

/** Resolves once each bundle has been built, and builds one again whenever its sources change. */
export async function watchBuilds(configs: InlineConfig[], onRebuilt: () => void): Promise<void> {
  await Promise.all(configs.map((config) => watchBuild(config, onRebuilt)));
}
