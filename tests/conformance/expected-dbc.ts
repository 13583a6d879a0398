import { expect } from 'vitest';
import { signalDecoder } from '../../electron/logs/dbc/decode-signal.ts';
import { messageMatcher } from '../../electron/logs/dbc/match-message.ts';
import { FrameFlag } from '../../electron/logs/log-reader.ts';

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

/** Compares a parsed DBC with a `dbc` expected file. */
export function expectDbc(dbc, expected) {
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
}

/** Compares frames, decoded with a DBC, with the `signals` of a `can-frames` expected file. */
export function expectSignals(frames, dbc, signals) {
  const match = messageMatcher(dbc);
  for (const { message: messageName, signal: signalName, ...figures } of signals) {
    const values = frames.flatMap(({ id, flags, data }) => {
      const message = match(id, (flags & FrameFlag.extended) !== 0)?.message;
      if (message?.name !== messageName) return [];
      const signal = message.signals.find(({ name }) => name === signalName);
      return signalDecoder(message, signal)(Buffer.from(data, 'hex'), 0, data.length / 2) ?? [];
    });
    const actual = {
      count: values.length,
      first: values[0],
      last: values.at(-1),
      min: Math.min(...values),
      max: Math.max(...values),
    };
    for (const [key, wanted] of Object.entries(figures)) {
      expect(Math.abs(actual[key] - wanted), `${signalName} ${key}`).toBeLessThanOrEqual(1e-9 * Math.abs(wanted));
    }
  }
}
