import { z } from 'zod';
import { type Problem, problemSchema } from './common.ts';
import { API_ROOT, type Call, type ReplyOf, type Route } from './route.ts';

export interface HttpRequest {
  method: Route['method'];
  url: string;
  headers: Record<string, string>;
  body: string | Uint8Array | undefined;
}

/** Sends a request. The caller supplies it, since packages have no fetch. */
export type Transport = (request: HttpRequest) => Promise<{ status: number; text: string }>;

export class ApiError extends Error {
  constructor(readonly problem: Problem) {
    super(problem.detail);
  }
}

export function urlOf(path: string, { params = {}, query = {} }: { params?: object; query?: object }): string {
  const values = new Map(Object.entries(params));
  const filled = path.replace(/:(\w+)/g, (_, name: string) => encodeURIComponent(String(values.get(name))));
  const search = Object.entries(query)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${encodeURIComponent(String(value))}`)
    .join('&');
  return `${API_ROOT}${filled}${search && `?${search}`}`;
}

function encode(body: unknown): Pick<HttpRequest, 'body' | 'headers'> {
  if (body === undefined) return { body, headers: {} };
  if (body instanceof Uint8Array) return { body, headers: { 'content-type': 'application/octet-stream' } };
  return { body: JSON.stringify(body), headers: { 'content-type': 'application/json' } };
}

export function failure(status: number, text: string): Error {
  try {
    return new ApiError(problemSchema.parse(JSON.parse(text)));
  } catch {
    return new Error(`The server answered with status ${status}.`);
  }
}

export type Client = <R extends Route>(
  route: R,
  call?: Call<R>,
  headers?: HttpRequest['headers'],
) => Promise<ReplyOf<R>>;

/** Replies are checked against the contract, so a caller's types can be trusted. */
export function createClient(transport: Transport): Client {
  return async <R extends Route>(route: R, call: Call<R> = {}, conditions = {}): Promise<ReplyOf<R>> => {
    const { body, headers } = encode(call.body);
    const { status, text } = await transport({
      method: route.method,
      url: urlOf(route.path, call),
      headers: { ...headers, ...conditions },
      body,
    });
    if (status >= 400) throw failure(status, text);
    return z.parse<R['reply']>(route.reply, JSON.parse(text));
  };
}
