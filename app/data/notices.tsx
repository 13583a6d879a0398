import { notifications } from '@mantine/notifications';
import type { ReactNode } from 'react';
import type { Wording } from '../../electron/contract/wording.ts';
import { currentLanguage } from '../i18n/language.ts';
import { failureOf } from './call-service.ts';

/** Stays until it is closed. */
export function showProblem(wording: Wording): void {
  notifications.show({ id: wording.en, color: 'red', message: wording[currentLanguage()], autoClose: false });
}

export function showFailure(error: unknown): void {
  const { kind, wording } = failureOf(error);
  if (kind !== 'cancelled') showProblem(wording);
}

/** Goes by itself. */
export function showDone(message: ReactNode): void {
  notifications.show({ color: 'teal', message, role: 'status' });
}
