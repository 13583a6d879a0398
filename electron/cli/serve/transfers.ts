import { createWriteStream } from 'node:fs';
import { open, rm } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import type { FileRef } from '../../contract/files.ts';
import { InputError, refuseIf } from '../../contract/input-error.ts';
import { securityHeaders } from '../../service/page-assets.ts';
import type { Service } from '../../service/service.ts';

const UPLOAD_LIMIT_GB = 16;

function plainFileName(offered: string): string {
  const name = offered.replace(/[\\/:*?"<>|\p{Cc}]/gu, '_');
  return /^\.*$/.test(name) ? 'upload' : name;
}

/** Streams the body to disk. Node stops reading at Content-Length, so checking the header bounds the file. */
export async function receiveUpload(request: IncomingMessage, offeredName: string, service: Service): Promise<FileRef> {
  const name = plainFileName(offeredName);
  refuseIf(!(Number(request.headers['content-length']) <= UPLOAD_LIMIT_GB * 1e9), {
    en: `${name} is not within the ${UPLOAD_LIMIT_GB} GB that a browser may send. Import it with "debrief import" or the desktop app.`,
    ja: `${name} はブラウザーから送信できる上限（${UPLOAD_LIMIT_GB} GB）を超えています。「debrief import」またはデスクトップアプリで取り込んでください。`,
  });
  const file = service.files.scratchPath(name);
  const sink = createWriteStream(file);
  try {
    // Not `pipeline`, which would close the connection that has to carry the message.
    await new Promise<void>((resolve, reject) => {
      request.on('error', reject).pipe(sink).on('error', reject).on('close', resolve);
    });
  } catch (error) {
    sink.destroy();
    request.resume();
    await rm(file, { force: true }).catch(() => undefined);
    const { code } = error as NodeJS.ErrnoException;
    throw new InputError({
      en: `${name} could not be received (${code}). Check that the disk has room for a copy, and try again.`,
      ja: `${name} を受信できませんでした（${code}）。ディスクにコピー用の空きがあることを確認し、もう一度お試しください。`,
    });
  }
  return service.files.grant(file);
}

export async function sendDownload(response: ServerResponse, ref: FileRef, service: Service): Promise<void> {
  const file = await open(service.files.pathOf(ref));
  const encodedName = encodeURIComponent(plainFileName(ref.name)).replace(/['()]/g, (character) => {
    return `%${character.charCodeAt(0).toString(16)}`;
  });
  response.writeHead(200, {
    ...securityHeaders,
    'Content-Type': 'application/octet-stream',
    'Content-Length': (await file.stat()).size,
    'Content-Disposition': `attachment; filename*=UTF-8''${encodedName}`,
  });
  await pipeline(file.createReadStream(), response);
}
