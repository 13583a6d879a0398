import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from '@playwright/test';

/** At 80 km/h behind a car at 40 km/h, the published line gives φ = −3 dB at this gap. */
export const APPROACH = { time: 3, gap: 131.792, phi: -3 };

/** Writes a simulated log of that one brake application, for scenarios that need none of the public logs. */
export function writeApproach(folder, extraChannel = 'spare') {
  const closing = 40 / 3.6;
  const deceleration = 1.5;
  const rows = Array.from({ length: 301 }, (_, sample) => {
    const time = sample / 20;
    const before = Math.min(time - APPROACH.time, 0);
    const braking = Math.min(Math.max(time - APPROACH.time, 0), closing / deceleration);
    const gap = APPROACH.gap - closing * (before + braking) + (deceleration * braking ** 2) / 2;
    const pressed = time >= APPROACH.time && braking < closing / deceleration;
    return [time, 80 - 3.6 * deceleration * braking, 40, gap, Number(pressed), sample].join(',');
  });
  const header = `time [s],own_speed [km/h],lead_speed [km/h],gap [m],brake_pedal,${extraChannel}`;
  const file = path.join(folder, 'simulated-approach.csv');
  writeFileSync(file, `${[header, ...rows].join('\n')}\n`);
  return file;
}

export async function expectApproachJudged(page) {
  const row = page.getByRole('row').filter({ hasText: APPROACH.gap.toFixed(1) });
  await expect(row).toContainText(/early/i);
  await expect(row).toContainText(/[-−]3\.00/);
}

/** From the open import dialog to the verdict. */
export async function importApproach(page) {
  await page.getByRole('dialog').getByRole('button', { name: 'Import', exact: true }).click();
  await expectApproachJudged(page);
}
