import type { Query } from '@tanstack/react-query';
import { queryClient } from './queries.ts';

/** A short list follows every tick of the feed. A longer one rests between fetches: 11.5 s if it has 2,000 rows. */
const SHORT_LIST = 50;
const REST_MS = 1500;
const REST_MS_A_ROW = 5;
const RECHECK_MS = 100;

const due = new Set<Query>();

function rowCount(data: unknown): number {
  return typeof data === 'object' && data !== null && 'items' in data && Array.isArray(data.items)
    ? data.items.length
    : 0;
}

/** A request that is under way is left to finish: on a busy cluster, a slow one would otherwise never arrive. */
function refreshWhenRested(query: Query): void {
  const { data, dataUpdatedAt, fetchStatus } = query.state;
  const rows = rowCount(data);
  const rest = rows > SHORT_LIST ? dataUpdatedAt + REST_MS + rows * REST_MS_A_ROW - Date.now() : 0;
  if (rest > 0 || fetchStatus === 'fetching') {
    setTimeout(() => refreshWhenRested(query), Math.max(rest, RECHECK_MS));
    return;
  }
  due.delete(query);
  void queryClient.invalidateQueries({ queryKey: query.queryKey, exact: true });
}

export function refreshTopics(topics: readonly string[]): void {
  for (const query of queryClient.getQueryCache().getAll()) {
    const refreshOn = query.meta?.refreshOn;
    if (due.has(query) || !Array.isArray(refreshOn) || !refreshOn.some((topic) => topics.includes(topic))) continue;
    due.add(query);
    refreshWhenRested(query);
  }
}
