import path from 'node:path';

export const WINDOW_SIZE = { width: 1366, height: 768 };

/** Also collects what went wrong before the test got hold of the page. */
export async function watchForFaults(page, faults) {
  const onError = (error) => faults.push(error.stack ?? error.message);
  const onMessage = (message) => /Content.Security.Policy/i.test(message.text()) && faults.push(message.text());
  page.on('pageerror', onError).on('console', onMessage);
  (await page.pageErrors()).forEach(onError);
  (await page.consoleMessages()).forEach(onMessage);
}

/** A real drop from outside the window: the page gets files that are backed by the disk. */
export async function dropFiles(page, paths) {
  const devtools = await page.context().newCDPSession(page);
  const data = { items: [], files: paths.map((file) => path.resolve(file)), dragOperationsMask: 1 };
  const drag = (type) => devtools.send('Input.dispatchDragEvent', { type, x: 600, y: 400, data });
  await drag('dragEnter');
  // As a person does, it lets go only once the window shows that it will take the files.
  do await drag('dragOver');
  while (!(await page.locator('.drop-zone').isVisible()));
  await drag('dragOver');
  await drag('drop');
  await devtools.detach();
}

export async function chooseInProjectMenu(page, name) {
  await page.getByRole('button', { name: /^Project/ }).click();
  await page.getByRole('menuitem', { name }).click();
}

/** Also parks the pointer where it raises no tooltip. */
export async function untilIdle(page, pauseMs) {
  await page.mouse.move(70, 600);
  // One answer often asks for the next, so the view must be idle twice.
  for (let time = 0; time < 2; time++) {
    await page.locator('[aria-busy=true]').first().waitFor({ state: 'detached' });
    await page.waitForTimeout(pauseMs);
  }
}
