import type { Route } from './route.ts';
import * as exported from './routes/index.ts';

const isRoute = (value: unknown): value is Route => value instanceof Object && 'method' in value && 'reply' in value;

/** The whole contract, by the name that the code uses, such as `queueRoutes.list`. */
export function allRoutes(): Map<string, Route> {
  const routes = new Map<string, Route>();
  for (const [group, members] of Object.entries(exported)) {
    if (!group.endsWith('Routes')) continue;
    for (const [name, member] of Object.entries(members)) if (isRoute(member)) routes.set(`${group}.${name}`, member);
  }
  return routes;
}
