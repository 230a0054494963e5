import type { ParsedCommand, Task } from '@vms-console/dcl';
import {
  copyFile,
  deleteFile,
  type FileView,
  type FoundFile,
  hasWildcard,
  parseSpec,
  requireFile,
  requireReadable,
  resolveFirst,
  usedBlocks,
  writeFile,
} from '@vms-console/engine';
import { type Command, type Context, perform } from '../command.ts';
import { counted } from '../layout.ts';
import { refuseAny } from '../options.ts';
import { causesOf, type Facility, orElse, shared } from '../shared-messages.ts';
import { applyOwnership } from './create.ts';
import { FROM_TO, FROM_TO_QUALIFIERS, missingInput, outputFor } from './from-to.ts';
import { physicalSpec, shownName } from './names.ts';
import { PROTECTION_QUALIFIER } from './protection.ts';
import { readAll, recordsOf, writeAll } from './records.ts';
import { forEachFile, refuseSelection, SELECTION_RULES, selectFiles, selectItems } from './selection.ts';

function exists({ host: { state, actor } }: Context, spec: string): boolean {
  return orElse(() => requireFile(state, actor, spec) !== undefined, false);
}

function makeWay(command: ParsedCommand, context: Context, spec: string): void {
  if (!command.has('REPLACE') || !exists(context, spec)) return;
  perform(context, deleteFile, { spec: requireFile(context.host.state, context.host.actor, spec).physical });
}

/** Writes records that come from no file, and gives the name of the output. */
function writeOutput(command: ParsedCommand, context: Context, records: string[], append: boolean): string {
  const { state, actor } = context.host;
  const to = command.required('to');
  const extend = append && (!command.has('NEW_VERSION') || exists(context, to));
  const target = extend ? requireFile(state, actor, to).physical : physicalSpec(context, to);
  makeWay(command, context, target);
  const { spec, version } = perform(context, writeFile, { spec: target, records, append: extend });
  applyOwnership(context, command, spec);
  return shownName(context, to, version);
}

/** SYS$INPUT, NL: and the like, as input or as output. Returns false if neither side is one. */
function* copyStream(facility: Facility, command: ParsedCommand, context: Context, append: boolean): Task<boolean> {
  const to = command.required('to');
  const reader = command.texts('from').length === 1 ? context.specialInput(command.required('from')) : undefined;
  const writer = context.specialOutput(to);
  if (!reader && !writer) return false;
  if (reader) refuseSelection(command);
  refuseAny(command, writer ? ['CONFIRM', 'PROTECTION', 'REPLACE'] : [], 'it applies only to an output file');
  const files = reader
    ? []
    : selectFiles(command, context, { parameter: 'from', defaults: '', onMissing: missingInput(facility, context) });
  const records = reader ? yield* readAll(reader) : files.flatMap((file) => recordsOf(context, file));
  try {
    if (writer) yield* writeAll(context, records, writer);
    const made = writer ? to : context.host.state.transact(() => writeOutput(command, context, records, append));
    const from = reader ? command.required('from') : files.map(({ spec }) => spec).join(',');
    if (command.has('LOG') && from !== '')
      context.signal(
        shared(facility, 'S', append ? 'APPENDED' : 'COPIED', from, made, counted(records.length, 'record')),
      );
  } catch (error) {
    context.signal(shared(facility, 'E', 'OPENOUT', context.host.expandFileName(to, '')), ...causesOf(error));
  }
  return true;
}

/** Copies or appends one file. Reports a failure and returns undefined. */
function transfer(
  facility: Facility,
  command: ParsedCommand,
  context: Context,
  file: FoundFile,
  to: string,
  append: boolean,
): FileView | undefined {
  const { state, actor } = context.host;
  let failure = shared(facility, 'E', 'OPENIN', file.spec);
  try {
    return state.transact(() => {
      requireReadable(state, actor, requireFile(state, actor, file.physical));
      failure = shared(facility, 'E', 'OPENOUT', to);
      const target = append ? requireFile(state, actor, to).physical : physicalSpec(context, to);
      if (!append) makeWay(command, context, target);
      const made = perform(context, copyFile, { from: file.physical, to: target, append });
      applyOwnership(context, command, made.spec);
      const { records } = file.header;
      const size = append || records === 0 ? counted(records, 'record') : counted(usedBlocks(file.header), 'block');
      if (command.has('LOG'))
        context.signal(
          shared(facility, 'S', append ? 'APPENDED' : 'COPIED', file.spec, shownName(context, to, made.version), size),
        );
      return made;
    });
  } catch (error) {
    context.signal(failure, ...causesOf(error));
    return undefined;
  }
}

const COPY: Command = {
  name: 'COPY',
  help: 'Copies files. Several inputs are joined, unless the output leaves its name or type open',
  parameters: FROM_TO,
  qualifiers: {
    ...FROM_TO_QUALIFIERS,
    '[NO]CONCATENATE': 'Joins the inputs into one file',
    '[NO]REPLACE': 'Deletes a file that has the output name',
    PROTECTION: PROTECTION_QUALIFIER,
  },
  ...SELECTION_RULES,
  refused:
    'ALLOCATION BLOCK_SIZE CONTIGUOUS EXTENSION FTP OVERLAY RCP READ_CHECK STYLE SYMLINK TRUNCATE VOLUME WRITE_CHECK',
  *run(command, context): Task<void> {
    if (yield* copyStream('COPY', command, context, false)) return;
    const to = command.required('to');
    const { name, type } = resolveFirst(context.host.state, context.host.actor, to, '*.*');
    const namesOneFile =
      !hasWildcard(name) && parseSpec(to).type !== '*' && (type !== '*' || parseSpec(to).name !== undefined);
    const joins = namesOneFile && command.flag('CONCATENATE') !== false;
    let current: string | undefined;
    let created = 0;
    for (const { files, concatenated } of selectItems(command, context, {
      parameter: 'from',
      defaults: '',
      onMissing: missingInput('COPY', context),
    })) {
      // Oldest first, so that copies of several versions keep their order.
      const ordered = joins
        ? files
        : files.toSorted((a, b) =>
            a.spec.split(';')[0] === b.spec.split(';')[0] ? a.entry.version - b.entry.version : 0,
          );
      yield* forEachFile(
        ordered,
        command,
        context,
        (file) => `COPY ${file.spec} to ${outputFor(context, to, file)}`,
        (file) => {
          const append = current !== undefined && (joins || concatenated);
          const output = append && current ? current : outputFor(context, to, file);
          const made = transfer('COPY', command, context, file, output, append);
          if (!made || append) return;
          current = shownName(context, output, made.version);
          created++;
        },
      );
    }
    if (command.has('LOG') && created > 1) context.signal(shared('COPY', 'S', 'NEWFILES', counted(created, 'file')));
  },
};

const APPEND: Command = {
  name: 'APPEND',
  help: 'Adds files to the end of another',
  parameters: FROM_TO,
  qualifiers: {
    ...FROM_TO_QUALIFIERS,
    '[NO]NEW_VERSION': 'Makes the output file if it does not exist',
    PROTECTION: PROTECTION_QUALIFIER,
  },
  ...SELECTION_RULES,
  refused: 'ALLOCATION BLOCK_SIZE CONTIGUOUS EXTENSION READ_CHECK WRITE_CHECK',
  *run(command, context): Task<void> {
    if (yield* copyStream('APPEND', command, context, true)) return;
    const files = selectFiles(command, context, {
      parameter: 'from',
      defaults: '',
      onMissing: missingInput('APPEND', context),
    });
    const [first] = files;
    if (!first) return;
    const to = outputFor(context, command.required('to'), first);
    if (command.has('NEW_VERSION') && !exists(context, to)) {
      const { version } = perform(context, writeFile, { spec: physicalSpec(context, to), records: [] });
      context.signal(shared('APPEND', 'I', 'CREATED', shownName(context, to, version)));
    }
    yield* forEachFile(
      files,
      command,
      context,
      (file) => `APPEND ${file.spec} to ${to}`,
      (file) => transfer('APPEND', command, context, file, to, true),
    );
  },
};

export const COPY_COMMANDS = [COPY, APPEND];
