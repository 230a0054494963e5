import { expect, test } from 'vitest';
import { TerminalDriver } from '../src/terminal/terminal-driver.ts';

function terminal() {
  const [sent, written] = [[], []];
  const driver = new TerminalDriver({ cols: 80, rows: 24, write: (text) => written.push(text) }, (input) =>
    sent.push(input),
  );
  const prompt = (echo = true) => driver.receive({ type: 'prompt', prompt: '$ ', echo });
  return { driver, sent, written, prompt };
}

test.each([
  ['SHOX\x7fW TIME\r', 'SHOW TIME'],
  ['TIME\bSHOW \r', 'SHOW TIME'],
  ['constructor\r', 'constructor'],
  ['SHOW TME\x1b[D\x1b[DI\r', 'SHOW TIME'],
  ['WRONG\x15SHOW DAY\nTIME\r', 'SHOW TIME'],
])('%j is edited to %s', (keys, text) => {
  const { driver, sent, prompt } = terminal();
  prompt();
  driver.type(keys);
  expect(sent).toEqual([{ type: 'line', text }]);
});

test('pasted lines wait for their prompts, and an interrupt drops them', () => {
  const { driver, sent, prompt } = terminal();
  prompt();
  driver.type('A\t1\rB\rC\r');
  expect(sent).toEqual([{ type: 'line', text: 'A 1' }]);
  prompt();
  driver.type('\x19');
  prompt();
  expect(sent.slice(1)).toEqual([{ type: 'line', text: 'B' }, { type: 'interrupt' }]);
});

test('a line that is not echoed is neither shown nor recalled', () => {
  const { driver, sent, written, prompt } = terminal();
  for (const [echo, keys] of [
    [true, 'FIRST\r'],
    [false, 'secret\r'],
    [true, '\x1b[A\r'],
  ]) {
    prompt(echo);
    driver.type(keys);
  }
  expect([sent.map(({ text }) => text), written.join('').includes('secret')]).toEqual([
    ['FIRST', 'secret', 'FIRST'],
    false,
  ]);
});

test('output cannot reach past the screen', () => {
  const { driver, written } = terminal();
  driver.receive({ type: 'output', lines: ['\x1b[1mbold\x1b]52;c;AAAA\x07\x1b[6n'] });
  expect(written.join('')).toBe('\x1b[1mbold]52;c;AAAA\x07[6n\r\n');
});
