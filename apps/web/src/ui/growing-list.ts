import { type Call, MAX_PAGE_SIZE, type ReplyOf, type Route } from '@vms-console/api';
import { startTransition, useState } from 'react';
import { useApi } from '../data/queries.ts';

const FIRST_ROWS = 200;
const GROWTH = 4;

/** The start of a list that may be very long, and a way to get more of it until the largest page is reached. */
export function useGrowingList<R extends Route>(route: R, call: Call<R>): [ReplyOf<R>, (() => void) | undefined] {
  const [limit, setLimit] = useState(FIRST_ROWS);
  const page = useApi(route, Object.assign({}, call, { query: { ...call.query, limit } }));
  const grow = (): void => startTransition(() => setLimit(Math.min(MAX_PAGE_SIZE, limit * GROWTH)));
  return [page, limit < MAX_PAGE_SIZE ? grow : undefined];
}
