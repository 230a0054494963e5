import { QueryCache, QueryClient, type UseSuspenseQueryOptions, useSuspenseQuery } from '@tanstack/react-query';
import { ApiError, authRoutes, type Call, MAX_PAGE_SIZE, type ReplyOf, type Route, urlOf } from '@vms-console/api';
import { useEffect } from 'react';
import { client } from './api.ts';

export const queryClient: QueryClient = new QueryClient({
  // Data stays fresh until the live feed says otherwise.
  defaultOptions: {
    queries: { staleTime: Number.POSITIVE_INFINITY, retry: false, networkMode: 'always' },
    mutations: { networkMode: 'always' },
  },
  queryCache: new QueryCache({
    onError: (error) => {
      if (error instanceof ApiError && error.problem.status === 401) void refresh(authRoutes.session);
    },
  }),
});

export function apiQuery<R extends Route>(route: R, call: Call<R>): UseSuspenseQueryOptions<ReplyOf<R>> {
  return {
    queryKey: [route.path, urlOf(route.path, call)],
    queryFn: () => client(route, call),
    meta: { refreshOn: route.refreshOn },
  };
}

/** Suspends until the reply is there, so that a screen needs no branch for missing data. */
export function useApi<R extends Route>(route: R, call: Call<R>): ReplyOf<R> {
  return useSuspenseQuery(apiQuery(route, call)).data;
}

/** Fetched afresh for a form, and kept as it was while the form is open: what its edit has `seen`. */
export function useAsOpened<R extends Route>(route: R, call: Call<R>): ReplyOf<R> {
  const url = urlOf(route.path, call);
  useEffect(() => () => queryClient.removeQueries({ queryKey: ['as opened', url] }), [url]);
  return useSuspenseQuery({ queryKey: ['as opened', url], queryFn: () => client(route, call), staleTime: 'static' })
    .data;
}

/** A list as one page of the largest size. Tables say so when there is more. */
export function useList<R extends Route>(route: R, call: Call<R>): ReplyOf<R> {
  return useApi(route, Object.assign({}, call, { query: { ...call.query, limit: MAX_PAGE_SIZE } }));
}

export function refresh(route: Route): Promise<void> {
  return queryClient.invalidateQueries({ queryKey: [route.path] });
}
