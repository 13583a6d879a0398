import path from 'node:path';
import { app, protocol, type Session } from 'electron';
import { readPageAsset } from '../service/page-assets.ts';

export const SCHEME = 'debrief';
export const PAGE_URL = `${SCHEME}://app/`;

/** Must run before the app is ready. */
export function lockDownApp(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  // Chromium's own services bypass `webRequest`; these keep them from looking for a proxy or any other host.
  app.commandLine.appendSwitch('no-proxy-server');
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');

  app.on('session-created', lockDownSession);
  app.on('web-contents-created', (_, contents) => {
    contents.on('will-navigate', (event) => {
      if (event.url !== PAGE_URL) event.preventDefault(); // the page may reload itself
    });
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
  });
}

/** Refuses every download, every permission but copying, and every address outside the page. */
function lockDownSession(locked: Session): void {
  const allowed = [PAGE_URL, 'data:', 'blob:', 'devtools:'];
  locked.webRequest.onBeforeRequest(({ url }, decide) => {
    decide({ cancel: !allowed.some((start) => url.startsWith(start)) });
  });
  const isCopying = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  locked.setPermissionRequestHandler((_, permission, decide) => decide(isCopying(permission)));
  locked.setPermissionCheckHandler((_, permission) => isCopying(permission));
  locked.on('will-download', (event) => event.preventDefault());
  locked.setSpellCheckerEnabled(false);
  locked.setSpellCheckerLanguages([]); // or it fetches dictionaries even while it is off
}

export function servePage(): void {
  protocol.handle(SCHEME, async (request) => {
    const asset = await readPageAsset(path.join(__dirname, '..', 'app'), new URL(request.url).pathname.slice(1));
    return asset ? new Response(asset.body, { headers: asset.headers }) : new Response(null, { status: 404 });
  });
}
