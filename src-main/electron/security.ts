import { app, type IpcMainInvokeEvent, protocol, session } from 'electron';
import { readPageFile } from '../page/page-files.ts';

const SCHEME = 'app';
const HOST = 'evertill';
/** `npm run dev` serves the page from here. An installed app never reads the variable. */
const DEV_ORIGIN = app.isPackaged ? undefined : process.env.ELECTRON_RENDERER_URL;
export const PAGE_ORIGIN = DEV_ORIGIN || `${SCHEME}://${HOST}`;

/** Must run before the app is ready. */
export function lockDown(): void {
  // Where the system forbids Chromium's sandbox, an AppImage starts with this switch. Forcing the
  // sandbox on as well would crash every page.
  if (!app.commandLine.hasSwitch('no-sandbox')) app.enableSandbox();
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true } },
  ]);
  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-navigate', refuseNavigation);
    contents.on('will-frame-navigate', refuseNavigation);
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
}

/** Vite reloads the page when it cannot apply an edit in place, and a reload is a navigation. */
function refuseNavigation(event: { url: string; preventDefault(): void }): void {
  if (!DEV_ORIGIN || !event.url.startsWith(`${DEV_ORIGIN}/`)) event.preventDefault();
}

/** Serves the page from its own scheme, since `file://` pages can read any file. */
export function servePage(pageDir: string): void {
  session.defaultSession.setPermissionRequestHandler((_contents, permission, answer) =>
    answer(isGranted(permission)),
  );
  session.defaultSession.setPermissionCheckHandler((_contents, permission) =>
    isGranted(permission),
  );
  // Without this, the dialog's title would be the URL of the page's blob.
  session.defaultSession.on('will-download', (_event, item) =>
    item.setSaveDialogOptions({ title: item.getFilename() }),
  );
  protocol.handle(SCHEME, async (request) => {
    const url = new URL(request.url);
    const file = url.host === HOST ? await readPageFile(pageDir, url.pathname) : null;
    if (!file) return new Response(null, { status: 404 });
    return new Response(file.body, { headers: file.headers });
  });
}

export function isOwnTopFrame({ senderFrame }: IpcMainInvokeEvent): boolean {
  return senderFrame !== null && senderFrame.parent === null && senderFrame.origin === PAGE_ORIGIN;
}

function isGranted(permission: string): boolean {
  return permission === 'fullscreen';
}
