import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Plugin } from 'vite';

const NOTICES_FILE = 'THIRD-PARTY-NOTICES.md';
const PACKAGE_DIR = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;
const HEADING = /^## (\S+) - .*$/gm;

function readPackageFile(path: string): string {
  return readFileSync(join('node_modules', path), 'utf8');
}

/** Licences that are not where Vite looks for them. */
const MISPLACED: Record<string, () => string | undefined> = {
  jsbarcode: () => readPackageFile('jsbarcode/MIT-LICENSE.txt'),
  'qrcode-generator': () =>
    readPackageFile('qrcode-generator/dist/qrcode.mjs')
      .split(/^\/\/-+\s*$/m)[1]
      ?.replace(/^\/\/ ?/gm, ''),
};

function withMisplacedLicences(notices: string): string {
  return notices.replace(HEADING, (heading, name: string) => {
    const text = MISPLACED[name]?.();
    return text ? `${heading}\n\n${text.trim()}` : heading;
  });
}

function noticeOf(packageDir: string): string {
  const read = (file: string): string => readFileSync(join(packageDir, file), 'utf8').trim();
  const { name, version, license } = JSON.parse(read('package.json')) as Record<string, string>;
  return `\n## ${name} - ${version} (${license})\n\n${read('LICENSE')}\n`;
}

/** Writes the licences of what a bundle holds beside it. Vite lists code, and this adds fonts. */
export function thirdPartyNotices(): Plugin {
  return {
    name: 'third-party-notices',
    config: () => ({ build: { license: { fileName: NOTICES_FILE } } }),
    generateBundle: {
      order: 'post',
      handler(_options, bundle) {
        const notices = bundle[NOTICES_FILE];
        if (notices?.type !== 'asset') this.error(`Vite did not write ${NOTICES_FILE}`);
        const packageDirs = Object.values(bundle)
          .flatMap((file) => (file.type === 'asset' ? file.originalFileNames : []))
          .flatMap((source) => PACKAGE_DIR.exec(source) ?? [])
          .map((dir) => resolve(this.environment.config.root, dir));
        const fonts = [...new Set(packageDirs)].toSorted().map(noticeOf).join('');
        notices.source = withMisplacedLicences(String(notices.source)) + fonts;
      },
    },
  };
}
