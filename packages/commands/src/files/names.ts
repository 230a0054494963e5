import { resolveFirst, specText } from '@vms-console/engine';
import type { Context } from '../command.ts';

/** The place that a specification names, free of the process's own logical names and defaults, for the change log. */
export function physicalSpec({ host: { state, actor } }: Context, text: string, ...defaults: string[]): string {
  const spec = resolveFirst(state, actor, text, ...defaults);
  return specText({ ...spec, concealedAs: undefined, root: [], path: [...spec.root, ...spec.path] }).replace(
    /(\]\.)?;$/,
    (end) => (end === ';' ? '' : ']'),
  );
}

/** A file's name as the user would know it, with the version that it got. */
export function shownName(context: Context, text: string, version: number, ...defaults: string[]): string {
  return specText({
    ...resolveFirst(context.host.state, context.host.actor, text, ...defaults),
    version: String(version),
  });
}
