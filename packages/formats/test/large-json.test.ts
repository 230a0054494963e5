import { expect, test } from 'vitest';
import { readLargeJson } from '../src/large-json.ts';
import { readYaml } from '../src/yaml.ts';

const read = (text) => readYaml(new TextEncoder().encode(text));

test('the reader of large JSON finds the same data and lines as the YAML reader', () => {
  const text = JSON.stringify({ 'a"{': ['],\\', [], {}, [1.5, null]], b: { c: [{ d: true }, { d: 'é' }] } }, null, 2);
  const paths = [[], ['a"{'], ['a"{', 2], ['a"{', 3, 1], ['b', 'c', 1], ['b', 'c', 1, 'd'], ['b', 'c', 0, 'missing']];
  const [large, usual] = [readLargeJson(text), read(text)];
  expect([large.data, paths.map(large.lineOf)]).toEqual([usual.data, paths.map(usual.lineOf)]);
});

test('it refuses repeated keys, deep nesting and too many values, and passes over what is not JSON', () => {
  expect(() => readLargeJson('{"a": {"b": 1},\n"b": 2,\n"\\u0061": 3}')).toThrow(/line 3.*twice/);
  expect(() => readLargeJson('['.repeat(65) + ']'.repeat(65))).toThrow('nested more than 64');
  expect(() => readLargeJson(`[${'0,'.repeat(1_000_000)}0]`)).toThrow('more than 1000000 values');
  expect(readLargeJson('{a: 1}')).toBeUndefined();
});

test('JSON of 100,000 jobs is read', () => {
  const job = { queue: 'SYS$BATCH', file: 'WORK.COM', keepLog: false, parameters: ['00:01'], after: '12:00' };
  expect(read(JSON.stringify({ jobs: Array(100_000).fill(job) })).data.jobs).toHaveLength(100_000);
});
