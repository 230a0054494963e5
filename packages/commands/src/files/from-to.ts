import type { Message } from '@vms-console/dcl';
import { type FoundFile, resolveFirst, specText } from '@vms-console/engine';
import type { Context } from '../command.ts';
import { type Facility, shared } from '../shared-messages.ts';
import { CONFIRM_QUALIFIER, OTHER_DATES, SELECTION_QUALIFIERS } from './selection.ts';

export const FROM_TO = [
  { name: 'from', type: 'file', list: true },
  { name: 'to', type: 'file' },
] as const;
export const FROM_TO_QUALIFIERS = {
  ...SELECTION_QUALIFIERS,
  ...OTHER_DATES,
  ...CONFIRM_QUALIFIER,
  '[NO]LOG': 'Reports each file',
};

export const missingInput =
  (facility: Facility, context: Context) =>
  (spec: string, causes: Message[]): void =>
    context.signal(shared(facility, 'E', facility === 'RENAME' ? 'SEARCHFAIL' : 'OPENIN', spec), ...causes);

/** The output specification for one input file: a star or a gap takes that part from the input. */
export function outputFor(context: Context, to: string, { entry }: FoundFile, place = ''): string {
  const [name = '', type = ''] = entry.name.split('.');
  const spec = resolveFirst(context.host.state, context.host.actor, to, place + entry.name);
  const version = spec.version === '*' ? String(entry.version) : spec.version;
  return specText({
    ...spec,
    name: spec.name === '*' ? name : spec.name,
    type: spec.type === '*' ? type : spec.type,
    version,
  });
}
