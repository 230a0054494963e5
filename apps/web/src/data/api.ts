import { type Call, type Client, createClient, failure, type Route, type Transport, urlOf } from '@vms-console/api';

const transport: Transport = async ({ method, url, contentType, body }) => {
  const response = await fetch(url, {
    method,
    headers: contentType ? { 'content-type': contentType } : {},
    body: body instanceof Uint8Array ? new Uint8Array(body) : body,
  }).catch(() => {
    throw new Error('The server cannot be reached. Check that it is running.');
  });
  return { status: response.status, text: await response.text() };
};

const client = createClient(transport);

/** Forms offer the login node to every route; one that runs on the node in its path has no use for it. */
export const api: Client = (route, call = {}) =>
  client(
    route,
    'on' in route.query.shape ? call : Object.assign({}, call, { query: { ...call.query, on: undefined } }),
  );

/** For a route that answers with a file rather than JSON. */
export async function downloadText<R extends Route>(route: R, call: Call<R>): Promise<string> {
  const { status, text } = await transport({
    method: 'GET',
    url: urlOf(route.path, call),
    contentType: undefined,
    body: undefined,
  });
  if (status >= 400) throw failure(status, text);
  return text;
}
