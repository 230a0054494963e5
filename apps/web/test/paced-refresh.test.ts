import { QueryObserver } from '@tanstack/react-query';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { refreshTopics } from '../src/data/paced-refresh.ts';
import { queryClient } from '../src/data/queries.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => {
  queryClient.clear();
  vi.useRealTimers();
});

/** When each fetch of a list on view began and ended, in seconds, under a feed that ticks each second for 20 s. */
async function fetchesOf(rows, takesMs = 0) {
  const [start, fetches] = [Date.now(), []];
  const seconds = () => (Date.now() - start) / 1000;
  const queryFn = async () => {
    const began = seconds();
    if (takesMs) await new Promise((resolve) => setTimeout(resolve, takesMs));
    fetches.push({ began, ended: seconds() });
    return { items: new Array(rows).fill(0) };
  };
  const stop = new QueryObserver(queryClient, { queryKey: ['list'], queryFn, meta: { refreshOn: ['jobs'] } }).subscribe(
    () => {},
  );
  for (let tick = 0; tick < 20; tick++) {
    await vi.advanceTimersByTimeAsync(1000);
    refreshTopics(['jobs']);
  }
  await vi.advanceTimersByTimeAsync(60_000);
  stop();
  return fetches;
}

test('a short list follows every tick', async () => {
  expect(await fetchesOf(50)).toHaveLength(21);
});

test('a long list rests between fetches, and still gets the last change', async () => {
  expect((await fetchesOf(2000)).map(({ began }) => began)).toEqual([0, 11.5, 23]);
});

test('a slow request is left to finish before the next begins', async () => {
  const fetches = await fetchesOf(1, 4500);
  expect(fetches.at(-1).began).toBeGreaterThanOrEqual(20);
  for (const [index, { began }] of fetches.slice(1).entries())
    expect(began).toBeGreaterThanOrEqual(fetches[index].ended);
});
