import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';

/** Marks staged rows, so that a second program on the project leaves them alone while their importer lives. */
export function newOwner(): string {
  return [process.pid, randomUUID(), hostname()].join(' ');
}

export function isOwnerAlive(owner: string): boolean {
  const [pid, , ...host] = owner.split(' ');
  // Another machine's name means a copied file: a project is for one computer at a time.
  if (host.join(' ') !== hostname()) return false;
  try {
    process.kill(Number(pid), 0);
    return true;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

export const isAnotherLiveProcess = (owner: string): boolean =>
  !owner.startsWith(`${process.pid} `) && isOwnerAlive(owner);
