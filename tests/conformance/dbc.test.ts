import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { signalDecoder } from '../../electron/logs/dbc/decode-signal.ts';
import { messageMatcher } from '../../electron/logs/dbc/match-message.ts';
import { parseDbc } from '../../electron/logs/dbc/parse-dbc.ts';
import { hasSharedData, sharedJson, sharedPath } from '../support/shared-data.ts';

const files = hasSharedData ? readdirSync(sharedPath('formats/dbc')).filter((name) => name.endsWith('.dbc')) : [];
const parse = (path) => parseDbc(readFileSync(sharedPath(path)), path);

function expectCase(message, { data, values, labels }) {
  const payload = Buffer.from(data, 'hex');
  const active = message.signals
    .map((signal) => ({ signal, value: signalDecoder(message, signal)(payload, 0, payload.length) }))
    .filter(({ value }) => value !== undefined);
  expect(active.map(({ signal }) => signal.name).sort()).toEqual(Object.keys(values).sort());
  for (const { signal, value } of active) {
    const place = `${message.name}.${signal.name} in ${data}`;
    const wanted = Number(values[signal.name]);
    if (Number.isFinite(wanted)) expect(Math.abs(value - wanted), place).toBeLessThanOrEqual(1e-9 * Math.abs(wanted));
    else expect(value, place).toBe(wanted);
    expect(signal.labels?.get(value), place).toBe(labels[signal.name]);
  }
}

describe.skipIf(!hasSharedData)('public DBCs', () => {
  it.each(files)('%s decodes as cantools does', (name) => {
    const expected = sharedJson('formats/dbc', `${name}.expected.json`);
    const dbc = parse(`formats/dbc/${name}`);
    expect(dbc.warnings).toHaveLength(expected.messageCount === 0 ? 1 : 0);
    expect(dbc.encoding).toBe(expected.encoding.replace('cp', 'windows-'));
    expect(dbc.messages).toHaveLength(expected.messageCount);
    expect(dbc.messages.flatMap((message) => message.signals)).toHaveLength(expected.signalCount);

    const match = messageMatcher(dbc);
    for (const { cases, units, ...identity } of expected.messages) {
      const { message } = match(identity.id, identity.extended);
      expect(message).toMatchObject(identity);
      const withUnit = message.signals.filter((signal) => signal.unit !== '');
      expect(Object.fromEntries(withUnit.map((signal) => [signal.name, signal.unit]))).toEqual(units);
      for (const each of cases) expectCase(message, each);
    }
  });

  it.each(['rav4-can/toyota_rav4_2019.dbc', 'comma2k19/toyota_adas.dbc', 'comma2k19/toyota_new_mc_pt_generated.dbc'])(
    '%s gives a message for each BO_ line and a signal for each SG_ line',
    (name) => {
      const text = readFileSync(sharedPath('drives', name), 'latin1');
      const { messages } = parse(`drives/${name}`);
      expect(messages).toHaveLength(text.match(/^ *BO_ /gm).length);
      expect(messages.flatMap((message) => message.signals)).toHaveLength(text.match(/^\s*SG_ /gm).length);
    },
  );
});
