import path from 'node:path';
import { expect, test } from 'vitest';
import { scratchFile, scratchFolder } from '../../tests/support/scratch.ts';
import { rememberedPlace, rememberPlace } from './window-place.ts';

const laptop = { x: 0, y: 0, width: 1366, height: 728 };
const monitorOnTheLeft = { x: -1920, y: 0, width: 1920, height: 1080 };

test('the window returns to a monitor only while that is connected', () => {
  const file = path.join(scratchFolder(), 'window.json');
  const place = { x: -1800, y: 100, width: 1400, height: 900, maximized: true };
  rememberPlace(file, place);
  expect(rememberedPlace(file, [laptop, monitorOnTheLeft])).toEqual(place);
  expect(rememberedPlace(file, [laptop])).toBeNull();
});

test.each(['', '{"x":', '{"x":0,"y":0,"width":-5,"height":700,"maximized":false}'])('%j is no place', (text) => {
  expect(rememberedPlace(scratchFile('window.json', text), [laptop])).toBeNull();
});
