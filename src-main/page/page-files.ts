import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

/** The build puts every file but the pages themselves in one flat folder. */
const ASSET_PATH = /^\/assets\/\w[\w.-]*$/;

const PAGES = {
  till: new Map([
    ['/', 'index.html'],
    ['/display', 'display.html'],
  ]),
  screen: new Map([
    ['/', 'screen.html'],
    ['/phone', 'phone.html'],
  ]),
};

export interface PageFile {
  body: Buffer<ArrayBuffer>;
  headers: Record<string, string>;
}

/**
 * Reads a file of the built page, with the headers that both shells send. Null means no such file.
 */
export async function readPageFile(
  pageDir: string,
  urlPath: string,
  audience: keyof typeof PAGES = 'till',
): Promise<PageFile | null> {
  const name = ASSET_PATH.test(urlPath) ? urlPath : PAGES[audience].get(urlPath);
  if (!name) return null;
  const file = join(pageDir, name);
  const contentType = CONTENT_TYPES[extname(file)];
  const body = await readFile(file).catch(() => null);
  if (!body || !contentType) return null;

  const headers = {
    'content-type': contentType,
    'content-security-policy': CONTENT_SECURITY_POLICY,
    'x-content-type-options': 'nosniff',
    'referrer-policy': 'no-referrer',
    'cache-control': 'no-cache',
  };
  return { body, headers };
}
