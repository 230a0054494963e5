import type { ReplyOf, Route, Settings } from './route.ts';

/** The GET of an object that people edit. `Seen` is as much of its reply as the settings are taken from. */
export interface Editable<Seen> {
  settingsOf(seen: Seen): Settings;
}

/**
 * Gives a GET an ETag that covers only what people set, so that a job count or a moving clock is no conflict.
 * It is a function of the reply alone, so the tag of an item of a list is known without another request.
 */
export function editable<R extends Route, Seen = ReplyOf<R>>(
  read: R,
  settingsOf: ((seen: Seen) => Settings) & ((seen: ReplyOf<R>) => Settings),
): R & Editable<Seen> {
  return { ...read, settingsOf };
}

/** Marks a route that writes over an object's settings. The object is found by the names in its path, query and body. */
export function editing<Seen, R extends Route>(
  object: Route & Editable<Seen>,
  change: R,
): R & { edits: Route & Editable<Seen> } {
  return { ...change, edits: object };
}

export function fieldsOf<Field extends string>(
  fields: readonly Field[],
): (seen: Partial<Record<Field, unknown>>) => Settings {
  return (seen) => {
    const settings: Settings = {};
    for (const field of fields) settings[field] = seen[field];
    return settings;
  };
}
