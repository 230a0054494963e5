import {
  type Call,
  createClient,
  type Editable,
  failure,
  problemSchema,
  QUIET_REFUSAL,
  type ReplyOf,
  type Route,
  type Transport,
  urlOf,
} from '@vms-console/api';
import { type Seen, sendEdit } from './edits.ts';

const transport: Transport = async ({ method, url, headers, body }) => {
  const response = await fetch(url, {
    method,
    // A form previews each edit, and it is no error that a half-filled one is refused.
    headers: /[?&]dryRun=true/.test(url) ? { ...headers, prefer: QUIET_REFUSAL } : headers,
    body: body instanceof Uint8Array ? new Uint8Array(body) : body,
  }).catch(() => {
    throw new Error('The server cannot be reached. Check that it is running.');
  });
  const text = await response.text();
  const isRefusal = response.headers.get('preference-applied') === QUIET_REFUSAL;
  return { status: isRefusal ? problemSchema.parse(JSON.parse(text)).status : response.status, text };
};

/** For reading through a route that is not known until it runs. */
export const client = createClient(transport);

/** What a form adds to its request: where it is made, whether it is a dry run, and the conflict that the user accepted. */
export type ChangeQuery = { on?: string; dryRun?: 'true'; accepted?: string | undefined };

/** No screen can overwrite an object without saying what it showed of it. */
type CallOf<R extends Route> = R extends { edits: Editable<infer View> }
  ? [call: Omit<Call<R>, 'query'> & { query?: Call<R>['query'] | ChangeQuery; seen: Seen<View> }]
  : [call?: Call<R>];

export function api<R extends Route>(route: R, ...call: CallOf<R>): Promise<ReplyOf<R>>;
export function api(
  route: Route,
  { seen, ...call }: Call<Route> & { query?: ChangeQuery; seen?: unknown } = {},
): Promise<unknown> {
  const { accepted, on, ...query } = call.query ?? {};
  // A route that runs on the node in its path has no use for the login node.
  const sent = { ...call, query: 'on' in route.query.shape ? { on, ...query } : query };
  return sendEdit(client, route, sent, { seen, accepted });
}

/** For a route that answers with a file rather than JSON. */
export async function downloadText<R extends Route>(route: R, call: Call<R>): Promise<string> {
  const { status, text } = await transport({
    method: 'GET',
    url: urlOf(route.path, call),
    headers: {},
    body: undefined,
  });
  if (status >= 400) throw failure(status, text);
  return text;
}
