import type { Message, Options, ParsedCommand, Task } from '@vms-console/dcl';
import {
  type FoundFile,
  findFiles,
  isWild,
  locationText,
  matchesPattern,
  parseSpec,
  type ResolvedSpec,
  RMS,
  specText,
} from '@vms-console/engine';
import type { Context } from '../command.ts';
import { refuseAny } from '../options.ts';
import { causesOf } from '../shared-messages.ts';
import { readUic } from './protection.ts';

export const SELECTION_QUALIFIERS: Options = {
  BEFORE: { help: 'Only files dated before this time', type: 'time', default: 'TODAY' },
  SINCE: { help: 'Only files dated at or after this time', type: 'time', default: 'TODAY' },
  CREATED: 'Goes by the date of creation',
  MODIFIED: 'Goes by the date of the last change',
  BY_OWNER: { help: 'Only files of this owner', type: 'uic', optional: true },
  EXCLUDE: { help: 'Leaves out files with these names', type: 'file', list: true },
};
export const OTHER_DATES: Options = {
  EXPIRED: 'Goes by the date of expiry',
  BACKUP: 'Goes by the date of the last backup',
};
const DATE_KINDS = 'CREATED MODIFIED EXPIRED BACKUP';
/** For a command with both sets of qualifiers above. */
export const SELECTION_RULES = { conflicts: [DATE_KINDS], needs: { [DATE_KINDS]: 'BEFORE SINCE' } };
export const CONFIRM_QUALIFIER: Options = { '[NO]CONFIRM': 'Asks before each file' };

const FILES_PER_SLICE = 50;

/** For a command whose input is no file on a volume: SYS$INPUT, say, or a queue. */
export function refuseSelection(command: ParsedCommand, ...others: string[]): void {
  refuseAny(command, [...Object.keys(SELECTION_QUALIFIERS), 'CONFIRM', ...others], 'it applies only to files');
}

function dateOf({ header }: FoundFile, command: ParsedCommand): number {
  if (command.has('MODIFIED')) return header.revisedAt;
  if (command.has('EXPIRED')) return header.expiresAt ?? Number.POSITIVE_INFINITY;
  return command.has('BACKUP') ? (header.backedUpAt ?? 0) : header.createdAt;
}

function selector(command: ParsedCommand, { host }: Context): (file: FoundFile) => boolean {
  const [before = Number.POSITIVE_INFINITY, since = Number.NEGATIVE_INFINITY] = [
    command.time('BEFORE'),
    command.time('SINCE'),
  ];
  const owner = readUic(command, 'BY_OWNER', host);
  const excluded = command.texts('EXCLUDE').map(parseSpec);
  const isExcluded = ({ entry, directory }: FoundFile): boolean =>
    excluded.some(
      ({ name = '*', type = '*', version, directory: within }) =>
        matchesPattern(entry.name, `${name}.${type}`) &&
        matchesPattern(String(entry.version), version || '*') &&
        (!within ||
          matchesPattern(
            `${directory.path.join('.')}.`,
            `${within.up === undefined ? '' : '*'}${within.path.join('.').replace(/\.?\.\.\.\.?/g, '.*')}.`.replace(
              /\*\.$/,
              '*',
            ),
          )),
    );
  const isDated = (file: FoundFile): boolean =>
    !(command.has('BEFORE') || command.has('SINCE')) ||
    (dateOf(file, command) >= since && dateOf(file, command) < before);
  return (file) => isDated(file) && (owner ?? file.header.owner) === file.header.owner && !isExcluded(file);
}

export interface Selection {
  /** The parameter that lists the files. */
  parameter: string;
  defaults: string;
  /** Whether a later item of the list takes its name and type from the one before, besides its place. */
  stickyNames?: boolean;
  /** Reports an item that leads to no file. */
  onMissing: (spec: string, causes: Message[]) => void;
}

export interface SelectedItem {
  text: string;
  files: FoundFile[];
  wild: boolean;
  concatenated: boolean;
}

function stickyDefault(previous: ResolvedSpec | undefined, withNames: boolean): string {
  if (!previous) return '';
  return locationText(previous) + (withNames ? `${previous.name}.${previous.type}` : '');
}

/** Looks up each item of the list only when it is asked for, since work on one may change what the next finds. */
export function* selectItems(command: ParsedCommand, context: Context, selection: Selection): Generator<SelectedItem> {
  const { host } = context;
  const wanted = selector(command, context);
  const items = command.items(selection.parameter);
  let previous: ResolvedSpec | undefined;
  for (const { text, concatenated } of items.length > 0 ? items : [{ text: '', concatenated: false }]) {
    let specs: ResolvedSpec[] = [];
    let files: FoundFile[] = [];
    try {
      // Reading a default from the process is what keeps a search list, so only a named place is carried on.
      const sticky =
        items.some((item) => item.text !== text && /[:[<]/.test(item.text)) || !previous
          ? stickyDefault(previous, selection.stickyNames ?? true)
          : '';
      const names = previous && (selection.stickyNames ?? true) ? `${previous.name}.${previous.type}` : '';
      specs = host.resolve(text, sticky, names, selection.defaults);
      [previous] = specs;
      files = findFiles(host.state, host.actor, specs);
      if (files.length === 0) selection.onMissing(previous ? specText(previous) : text, [RMS.FNF()]);
    } catch (error) {
      selection.onMissing(specs[0] ? specText(specs[0]) : text, causesOf(error));
    }
    yield { text, files: files.filter(wanted), wild: specs.some(isWild), concatenated };
  }
}

export const selectFiles = (command: ParsedCommand, context: Context, selection: Selection): FoundFile[] =>
  [...selectItems(command, context, selection)].flatMap(({ files }) => files);

/** Asks as /CONFIRM requires, passes over files that have gone meanwhile, and lets other work in between. */
export function* forEachFile(
  files: readonly FoundFile[],
  command: ParsedCommand,
  context: Context,
  question: (file: FoundFile) => string,
  action: (file: FoundFile) => void,
): Task<void> {
  let asks = command.has('CONFIRM');
  for (const [index, file] of files.entries()) {
    const answer = asks ? (yield* context.ask(`${question(file)} ? [N]: `))?.trim().toUpperCase() : 'Y';
    if (answer === undefined || answer.startsWith('Q')) return;
    if (answer.startsWith('A')) asks = false;
    if (/^[YT1A]/.test(answer)) action(file);
    if (index % FILES_PER_SLICE === FILES_PER_SLICE - 1) yield* context.pause();
  }
}
