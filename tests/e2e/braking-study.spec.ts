import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { simulatedDrive } from '../support/simulated-drive.ts';
import { PAPERS_SPEEDS } from '../support/simulated-study.ts';
import { expect, test } from './harness.ts';
import { expectAccessible } from './harness/accessibility.ts';

const button = (page, name) => page.getByRole('button', { name, exact: true });
const field = (page, name) => page.getByRole('textbox', { name, exact: true });
const show = (page, name) => page.getByRole('tab', { name, exact: true }).click();

async function enter(page, name, text) {
  await field(page, name).fill(text);
  await page.keyboard.press('Enter');
}

function write(app, name, text) {
  const file = path.join(app.folder, name);
  writeFileSync(file, text);
  return file;
}

/** The gap at which these speeds, in km/h, lie `phi` dB above the published line. */
const gapAt = (own, lead, phi) => ((4e7 * (own - 0.8 * lead)) / 3.6 / 10 ** ((74.71 + phi) / 10)) ** (1 / 0.734);

/** One log of 24 simulated stops, 20 s apart, by a driver who always brakes 2 dB later than the published line. */
function lateDriver() {
  const rows = ['time [s],own_speed [km/h],lead_speed [km/h],gap [m],brake_pedal'];
  const stops = [20, 40, 60].flatMap((lead) =>
    [15, 20, 25, 30, 35, 40, 45, 50].map((closing) => [lead + closing, lead]),
  );
  stops.forEach(([own, lead], index) => {
    const [onsetGap, closing] = [gapAt(own, lead, 2), (own - lead) / 3.6];
    const deceleration = closing ** 2 / onsetGap;
    for (let sample = 0; sample < 120; sample++) {
      const since = sample / 10 - 3;
      const braked = Math.min(Math.max(since, 0), closing / deceleration);
      const gap = onsetGap - closing * (Math.min(since, 0) + braked) + (deceleration * braked ** 2) / 2;
      const pressed = since >= 0 && since < closing / deceleration;
      rows.push([index * 20 + sample / 10, own - 3.6 * deceleration * braked, lead, gap, Number(pressed)].join());
    }
  });
  return rows.join('\n');
}

async function importLog(app, page, name, text) {
  await app.dropFiles(write(app, name, text));
  await button(page.getByRole('dialog'), 'Import').click();
  await expect(page.getByRole('dialog')).toBeHidden();
}

test('a line is fitted and judges, and a trial rated by keyboard alone is counted', async ({ app, page }) => {
  await importLog(app, page, 'simulated-late-driver.csv', lateDriver());
  await expect(page.getByRole('figure', { name: 'Brake onsets' })).toContainText('Late (24)');

  await test.step('too few stops get an explanation', async () => {
    await page.getByPlaceholder('Filter').fill('463.00');
    await button(page, 'Fit these').click();
    await expect(page.getByText(/Too few onsets to fit a line: 1 can be used/)).toBeVisible();
    await expect(button(page, 'Save')).toBeHidden();
    await button(page, 'Choose a group instead').click();
  });

  await test.step('the project’s line is the published one, 2 dB higher', async () => {
    const fitted = page.getByRole('table', { name: 'Fitted line' });
    for (const [name, value] of Object.entries({ a: '0.20', b: '−22.66', c: '76.71' })) {
      const row = fitted.getByRole('row').filter({ has: page.getByRole('rowheader', { name, exact: true }) });
      await expect(row.getByRole('cell').first()).toHaveText(value);
    }
    await expect(page.getByRole('figure', { name: 'Fitted line' })).toContainText('Closing speed + a × lead speed');
    await enter(page, 'Name of this line', 'Late drivers');
    await expect(page.getByText(/Gap method, n 24/)).toBeVisible();
    await page.getByRole('radio', { name: 'Late drivers' }).click();
    await expect(page.getByRole('status', { name: /verdicts/ })).toHaveText(/Late\s*0\s*On the line\s*24\s*Early\s*0/);
    await expectAccessible(page);
  });

  await test.step('profiles and comparisons follow it', async () => {
    await show(page, 'Profiles');
    for (const row of [2, 3]) await page.getByRole('grid').getByRole('checkbox').nth(row).check();
    await expect(page.getByRole('figure', { name: 'KdB against the gap' })).toContainText(/23\.0 s.*43\.0 s.*3\.0 s/);
    await show(page, 'Compare');
    await expect(page.getByRole('grid').getByRole('gridcell')).toHaveText([
      /late-driver/,
      '24',
      ...Array(5).fill('0.00'),
      '0',
      '24',
      ...Array(4).fill('0'),
    ]);
    await expectAccessible(page);
  });

  await test.step('the trial is rated and linked to its stop without the mouse', async () => {
    await app.goTo('Ratings');
    await expect(page.getByLabel('Subject code')).toBeVisible();
    await page.keyboard.type('aS1\n');
    await expect(page.getByRole('heading', { name: 'S1, trial 1' })).toBeVisible();
    await page.keyboard.type('d1\n35l');
    await expect(page.getByRole('option', { name: / 3\.0 s|^3\.0 s/ })).toBeVisible();
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await expect(page.getByText('φ 0.00 dB')).toBeVisible();
  });

  page = await app.restart();
  await app.goTo('Braking');
  await expect(page.getByRole('figure', { name: 'Brake onsets' })).toContainText(/Late drivers.*On the line \(24\)/);
  await app.goTo('Ratings');
  await show(page, 'Results');
  await expect(page.getByRole('img', { name: /^Earlier than mine: / })).toHaveAccessibleName(
    'Earlier than mine: +1 dB (n = 1) 0; About the same: +1 dB (n = 1) 0; Later than mine: +1 dB (n = 1) 1',
  );
  await expect(page.getByRole('img', { name: /^Frightening: / })).toHaveAccessibleName(
    /\) 0; Like .*\) 1; Reassuring.*\) 0$/,
  );
});

test('a stop that was not detected is added, moved, undone, and replayed with the assist', async ({ app, page }) => {
  const outcome = page.getByRole('region', { name: 'Outcome' });

  await test.step('the assist and a table of onsets need no log', async () => {
    await app.goTo('Braking');
    await show(page, 'Assist');
    await expect(outcome).toContainText(/No collision.*41\.9 m.*7\.9 m.*3\.2\d m/);
    await button(page, 'Slowing lead').click();
    await expect(outcome).toContainText(/13\.1 m.*3\.4 m.*2\.1\d m/);
    await enter(page, 'Braking limit', '0.5');
    await expect(outcome).toContainText(/Collision at \d/);
    await expectAccessible(page);

    await show(page, 'Fit a line');
    await page.getByText('A table', { exact: true }).click();
    const rows = [70, 80, 90, 100, 110].map((own) => `${own},60,${gapAt(own, 60, 0)}`);
    await app.chooseFiles(
      write(app, 'onsets.csv', ['own_speed,lead_speed,gap [m]', ...rows].join('\n')),
      button(page, 'Choose a table…'),
    );
    await expect(page.getByRole('alert')).toContainText('has no unit');
    await page.getByPlaceholder('Speeds without a unit').click();
    await page.getByRole('option', { name: 'km/h' }).click();
    await expect(page.getByRole('table', { name: 'Provisional line' })).toContainText(/held.*74\.71.*74\.71/);
    await expect(page.getByText(/With one lead speed/)).toBeVisible();
  });

  await test.step('the gap method keeps two drivers’ habits out of the slope, and the paper’s does not', async () => {
    const rows = Object.entries({ A: 1, B: -1 }).flatMap(([subject, offset]) =>
      PAPERS_SPEEDS.map(([own, lead]) => `${subject},${own},${lead},${gapAt(own, lead, offset)}`),
    );
    const text = ['subject,own_speed [km/h],lead_speed [km/h],gap [m]', ...rows].join('\n');
    await app.chooseFiles(write(app, 'drivers.csv', text), button(page, 'Choose a table…'));
    const b = page.getByRole('row', { name: /^b / }).getByRole('cell').first();
    await expect(b).toHaveText('−22.66');
    const offsets = page.getByRole('grid', { name: 'Drivers’ offsets' });
    await expect(offsets.getByRole('gridcell')).toHaveText(['A', '12', '+1.00', '0.73', 'B', '12', '−1.00', '1.37']);
    await expectAccessible(page);
    await page.getByText('Paper’s method', { exact: true }).click();
    await expect(b).toHaveText(/^−2[3-9]\./);
    await expect(page.getByRole('figure', { name: 'Expert line' })).toContainText('KdB_c');
  });

  await importLog(
    app,
    page,
    'simulated-no-pedal.csv',
    simulatedDrive({ rate: 20, change: (row) => ({ ...row, pedal: 0 }) }),
  );
  await button(page, 'Detection').click();
  await page.getByText('Emergency braking').click();
  await page.keyboard.press('Escape');
  await button(page, 'Add an onset by hand').click();
  const stop = page.getByRole('grid').getByRole('row').nth(1);

  await test.step('it is added where the plot is clicked, or at a typed time', async () => {
    await page.getByRole('figure', { name: 'The whole run' }).click();
    await expect(field(page, 'New onset at')).toHaveValue(/^[67]\.\d\d$/);
    await enter(page, 'New onset at', '5');
    await button(page, 'Add onset').click();
    await expect(stop).toHaveText(/^5\.00On the line0\.00By hand$/);
    await expectAccessible(page);
  });

  await test.step('dragging moves it, and each edit is undone in turn', async () => {
    const { x, y, width } = await page.getByRole('button', { name: /^Move the onset/ }).boundingBox();
    await page.mouse.move(x + width / 2, y + width / 2);
    await page.mouse.down();
    await page.mouse.move(x - 170, y, { steps: 3 });
    await page.mouse.up();
    await expect(stop).toHaveText(/^[12]\.\d\dEarly/);
    await button(page, 'Exclude').click();
    await expect(stop).toContainText('Excluded');
    for (let i = 0; i < 3; i++) await page.keyboard.press('ControlOrMeta+z');
    await expect(stop).toContainText('No stop was found');
    await page.keyboard.press('ControlOrMeta+Shift+z');
    await expect(stop).toHaveText(/^5\.00On the line/);
  });

  await show(page, 'Stops');
  const plots = page.getByRole('figure', { name: 'Through the stop' });
  await plots.getByRole('radiogroup').getByText('Gap').click();
  await expect(plots).toContainText(/Tangent.*Expert/);
  await button(page, 'Replay with assist').click();
  // φ = +1 at 37.58 m, after 1.246 s. The replay follows the smoothed speed, which may round either the other way.
  await expect(outcome).toContainText(/1\.[23] s after the logged onset.*37\.[56] m.*Logged: 51\.4 m.*7\.1 m/);
});
