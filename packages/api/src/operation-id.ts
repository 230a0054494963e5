import type { Route } from './route.ts';

const capitalized = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

function singular(noun: string): string {
  if (noun === 'media') return 'medium';
  return noun.endsWith('series') ? noun : noun.replace(/ies$/, 'y').replace(/(ss)es$|s$/, '$1');
}

export const isList = ({ method, reply }: Route): boolean =>
  method === 'GET' && 'shape' in reply && reply.shape instanceof Object && 'items' in reply.shape;

/**
 * The name of a route in generated clients: a verb and the nouns of its path, such as listQueues or stopNodeCpu.
 * It follows from the method and the path, so it is as stable as they are.
 */
export function operationIdOf(route: Route): string {
  if (route.operationId) return route.operationId;
  const segments = route.path
    .replace(/^\/clusters\/:cluster(?=\/)/, '')
    .split('/')
    .slice(1);
  const nouns = segments.flatMap((segment, at) => {
    if (segment.startsWith(':')) return [];
    const namesOne = segments[at + 1]?.startsWith(':') || (route.creates && at === segments.length - 1);
    return namesOne ? singular(segment) : segment;
  });
  const verbs = { GET: isList(route) ? 'list' : 'get', PATCH: 'update', DELETE: 'delete', POST: 'create' };
  const action = route.method === 'POST' && !route.creates ? nouns.pop() : undefined;
  const [verb = '', ...objects] = (action ?? verbs[route.method]).split('-');
  return verb + [...nouns.flatMap((noun) => noun.split('-')), ...objects].map(capitalized).join('');
}
