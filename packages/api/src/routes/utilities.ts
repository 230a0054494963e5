import type { ZodType } from 'zod';
import { changeOf, dryRunQuery, nothing, onNode, pageOf, pageQuery } from '../common.ts';
import { type Route, route } from '../route.ts';
import { NODE } from './nodes.ts';

type Params = typeof onNode;
type Nothing = typeof nothing;
type ChangeOf<Result extends ZodType> = ReturnType<typeof changeOf<Result>>;

interface UtilityRoutes {
  get<Reply extends ZodType>(path: string, summary: string, reply: Reply): Route<Params, Nothing, Nothing, Reply>;
  list<Item extends ZodType>(
    path: string,
    summary: string,
    item: Item,
  ): Route<Params, typeof pageQuery, Nothing, ReturnType<typeof pageOf<Item>>>;
  change<Body extends ZodType, Result extends ZodType>(
    method: 'POST' | 'PATCH' | 'DELETE',
    path: string,
    summary: string,
    body: Body,
    result: Result,
  ): Route<Params, typeof dryRunQuery, Body, ChangeOf<Result>>;
  create<Body extends ZodType, Result extends ZodType>(
    path: string,
    summary: string,
    body: Body,
    result: Result,
  ): Route<Params, typeof dryRunQuery, Body, ChangeOf<Result>>;
}

/** Makes the routes of a utility, which acts on the node that it runs on. That is in the path, so they take no `on`. */
export function utilityRoutes(tag: string, refreshOn: readonly string[]): UtilityRoutes {
  const shared = { tag, refreshOn, params: onNode, body: nothing };
  const change: UtilityRoutes['change'] = (method, path, summary, body, result) =>
    route({ ...shared, method, path: NODE + path, summary, query: dryRunQuery, body, reply: changeOf(result) });
  return {
    get: (path, summary, reply) =>
      route({ ...shared, method: 'GET', path: NODE + path, summary, query: nothing, reply }),
    list: (path, summary, item) =>
      route({ ...shared, method: 'GET', path: NODE + path, summary, query: pageQuery, reply: pageOf(item) }),
    change,
    create: (path, summary, body, result) => ({ ...change('POST', path, summary, body, result), creates: true }),
  };
}
