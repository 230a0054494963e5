import {
  ApiError,
  type Call,
  type Client,
  type Conflict,
  entityTagOf,
  type ReplyOf,
  type Route,
  type Settings,
} from '@vms-console/api';

/** For a command that does not rest on what the screen shows of the object, such as pausing the clock. */
export const UNSEEN = Symbol('unseen');

/** What the user was shown of the objects that an edit would overwrite; null if there was none. */
export type Seen<View> = View | readonly View[] | null | typeof UNSEEN;

/** The objects have changed since the user saw them. */
export class ConflictError extends ApiError {
  constructor(
    refusal: ApiError,
    readonly conflict: Conflict,
    /** Each object that differs, as it was seen (if at all) and as it is. */
    readonly objects: readonly { name: string; before: Settings | undefined; after: Settings }[],
  ) {
    super(refusal.problem);
  }
}

/** Names the state that a user agrees to write over, so that a further change is a new conflict. */
export const conflictKey = ({ current }: Conflict): string => current.map(({ etag }) => etag).join();

export const isSame = (a: unknown, b: unknown): boolean => entityTagOf({ value: a }) === entityTagOf({ value: b });

const preconditionFor = (tags: readonly string[]): Record<string, string> =>
  tags.length > 0 ? { 'if-match': tags.join(', ') } : { 'if-none-match': '*' };

function conflictError(refusal: ApiError, conflict: Conflict, object: Route, seen: Settings[]): ConflictError {
  // Settings hold their object's name only where one request can edit several.
  const nameOf = (settings: Settings): string =>
    Object.keys(object.params.shape)
      .flatMap((key) => settings[key] ?? [])
      .join(' ');
  const objects = conflict.current.map(({ settings: after }) => {
    if (conflict.current.length === 1 && seen.length === 1) return { name: '', before: seen[0], after };
    return { name: nameOf(after), before: seen.find((each) => nameOf(each) === nameOf(after)), after };
  });
  return new ConflictError(
    refusal,
    conflict,
    objects.filter(({ before, after }) => !isSame(before, after)),
  );
}

/** A field that the user left as it was takes the other editor's value, so that going on does not undo their work. */
function withTheirValues(body: unknown, [object, ...others]: ConflictError['objects']): unknown {
  if (!object?.before || others.length > 0 || !(body instanceof Object) || body instanceof Uint8Array) return body;
  const { before, after } = object;
  const isUntouched = (field: string, value: unknown): boolean =>
    value !== undefined && Object.hasOwn(before, field) && isSame(value, before[field]);
  return Object.fromEntries(
    Object.entries(body).map(([field, value]) => [field, isUntouched(field, value) ? after[field] : value]),
  );
}

/** Sends an edit on condition that its objects are as `seen`, or as they were in the conflict that the user `accepted`. */
export async function sendEdit<R extends Route>(
  client: Client,
  route: R,
  call: Call<R>,
  { seen, accepted }: { seen: unknown; accepted: string | undefined },
): Promise<ReplyOf<R>> {
  const { edits: object } = route;
  if (!object || seen === UNSEEN) return client(route, call);
  const settings = [seen ?? []].flat().map((view) => object.settingsOf?.(view) ?? {});
  const attempt = (body: unknown, tags: readonly string[]): Promise<ReplyOf<R>> =>
    client(route, Object.assign({}, call, { body }), preconditionFor(tags)).catch((error: unknown) => {
      const conflict = error instanceof ApiError && error.problem.conflict;
      throw conflict ? conflictError(error, conflict, object, settings) : error;
    });
  try {
    return await attempt(call.body, settings.map(entityTagOf));
  } catch (error) {
    if (!(error instanceof ConflictError) || conflictKey(error.conflict) !== accepted) throw error;
    const tags = error.conflict.current.map(({ etag }) => etag);
    return attempt(withTheirValues(call.body, error.objects), tags);
  }
}
