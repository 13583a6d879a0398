// Redraws icon.png, from which electron-builder makes each system's icons, after a change to icon.svg.
import { readFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { findBrowser } from './find-browser.ts';

const browser = await chromium.launch(await findBrowser());
const page = await browser.newPage({ viewport: { width: 1024, height: 1024 } });
await page.setContent(`<body style="margin: 0">${readFileSync('build/icon.svg', 'utf8')}`);
await page.screenshot({ path: 'build/icon.png', omitBackground: true });
await browser.close();
