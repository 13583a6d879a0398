import { readFile } from 'node:fs/promises';
import path from 'node:path';

const contentTypes: Partial<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

const contentSecurityPolicy = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'", // Mantine writes its theme into style elements
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const securityHeaders = {
  'Content-Security-Policy': contentSecurityPolicy,
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

/** The build writes nothing else, so no name that passes can leave the folder. */
const ASSET_NAME = /^(assets\/)?[\w-][\w.-]*$/;

/** One file of the built renderer as both hosts serve it, or null where there is none of that name. */
export async function readPageAsset(
  pageFolder: string,
  name: string,
): Promise<{ body: Buffer<ArrayBuffer>; headers: Record<string, string> } | null> {
  const file = name || 'index.html';
  const contentType = contentTypes[path.extname(file)];
  if (!contentType || !ASSET_NAME.test(file)) return null;
  const body = await readFile(path.join(pageFolder, file)).catch(() => null);
  return body && { body, headers: { ...securityHeaders, 'Content-Type': contentType } };
}
