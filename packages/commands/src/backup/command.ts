import type { ParsedCommand, Task } from '@vms-console/dcl';
import { parseTime } from '@vms-console/dcl';
import * as engine from '@vms-console/engine';
import { EMULATOR, Refusal } from '@vms-console/engine';
import { type Command, type Context, perform, writeLines } from '../command.ts';
import { refuseAny } from '../options.ts';
import { waitFor } from '../session/wait-for.ts';
import { listJournal, listSaveSet } from './listing.ts';

/** What means nothing to a listing alone. A listing starts at the tape's beginning anyway, so /REWIND is not here. */
const TRANSFERRING = ['BY_OWNER', 'COMPARE', 'IGNORE', 'IMAGE', 'LOG', 'NEW_VERSION', 'RECORD', 'REPLACE', 'VERIFY'];

const isSaveSet = (command: ParsedCommand, parameter: string): boolean =>
  command.items(parameter).some(({ qualifiers }) => qualifiers.has('SAVE_SET'));

function timeIn(command: ParsedCommand, name: string, now: number): string | undefined {
  const text = command.text(name);
  if (text === undefined || (name === 'SINCE' && text === 'BACKUP')) return text;
  const time = parseTime(text, now);
  if (time === undefined) throw new Refusal([EMULATOR.BADINPUT(`/${name}`, `${text} is not a time`)]);
  return engine.isoTime(time);
}

function* transfer(command: ParsedCommand, context: Context, to: string): Task<boolean> {
  const { state } = context.host;
  const { id } = perform(context, engine.startBackup, {
    from: command.texts('input'),
    to,
    fromSaveSet: isSaveSet(command, 'input'),
    toSaveSet: isSaveSet(command, 'target'),
    compare: command.has('COMPARE'),
    image: command.has('IMAGE'),
    since: timeIn(command, 'SINCE', state.now),
    before: timeIn(command, 'BEFORE', state.now),
    exclude: command.texts('EXCLUDE'),
    select: command.texts('SELECT'),
    record: command.has('RECORD'),
    verify: command.has('VERIFY'),
    journal: command.text('JOURNAL'),
    rewind: command.has('REWIND'),
    existing: (['REPLACE', 'NEW_VERSION'] as const).find((name) => command.has(name)),
    keepOwner: command.has('BY_OWNER'),
    ignore: command.texts('IGNORE').flatMap((word) => (word === 'INTERLOCK' || word === 'NOBACKUP' ? word : [])),
    log: command.has('LOG'),
  });
  const current = (): engine.BackupView | undefined => {
    const backup = state.backups.get(String(id));
    return backup && engine.backupView(state, backup);
  };
  try {
    yield* waitFor(context, () => current()?.state !== 'running');
  } finally {
    // Ctrl/Y stops the work with the command.
    state.transact(() => engine.abortBackup(state, String(id)));
  }
  const { state: outcome, messages = [] } = current() ?? {};
  if (outcome !== 'done') throw new Refusal(messages.length > 0 ? messages : [engine.SYSTEM.ABORT()]);
  for (const message of messages) context.signal(message);
  return (current()?.files ?? 0) > 0;
}

function list(command: ParsedCommand, context: Context, lines: string[]): void {
  const file = command.text('LIST');
  const special = file === undefined ? undefined : context.specialOutput(file);
  if (file === undefined) writeLines(context, lines);
  else if (special) for (const line of lines) special(line);
  else {
    const spec = engine.specText(engine.resolveFirst(context.host.state, context.host.actor, file, '.LIS'));
    perform(context, engine.writeFile, { spec, records: lines });
  }
}

function* run(command: ParsedCommand, context: Context): Task<void> {
  const { host } = context;
  const [input, target, journal] = [command.text('input'), command.text('target'), command.text('JOURNAL')];
  if (command.has('LIST') && target === undefined) {
    const selection = ['SINCE', 'BEFORE', 'EXCLUDE', 'SELECT'].find((name) => command.has(name));
    if (selection) throw new Refusal([EMULATOR.NOTEMULATED(`BACKUP/LIST/${selection}`)]);
    refuseAny(command, input === undefined ? TRANSFERRING : [...TRANSFERRING, 'JOURNAL'], 'it needs an output');
  }
  const namesSaveSet = (parameter: string): boolean =>
    command.has(parameter) && (isSaveSet(command, parameter) || engine.isOnTape(host, command.required(parameter)));
  if (!command.has('LIST')) {
    if (target === undefined) throw new Refusal([EMULATOR.BADINPUT('BACKUP', 'give an input and an output, or /LIST')]);
    yield* transfer(command, context, target);
  } else if (input === undefined && journal !== undefined)
    list(command, context, listJournal(journal, engine.readJournal(host, journal)));
  else {
    const saveSet = namesSaveSet('target') ? target : namesSaveSet('input') ? input : undefined;
    if (saveSet === undefined)
      throw new Refusal([EMULATOR.BADINPUT('/LIST', 'name a tape, a file with /SAVE_SET, or a /JOURNAL')]);

    if (target === undefined || (yield* transfer(command, context, target)))
      list(command, context, listSaveSet(engine.readSaveSet(host, saveSet)));
  }
}

export const BACKUP_COMMAND: Command = {
  name: 'BACKUP',
  help: 'Saves, restores, copies, compares or lists files and volumes',
  parameters: [
    { name: 'input', type: 'file', list: true, optional: true },
    { name: 'target', type: 'file', optional: true },
  ],
  qualifiers: {
    BEFORE: { help: 'Only files changed before this time', type: 'string', default: 'TODAY' },
    BY_OWNER: { help: 'Gives restored files their old owners', keywords: 'ORIGINAL' },
    COMPARE: 'Reports the differences, and writes nothing',
    EXCLUDE: { help: 'Leaves out these files', type: 'file', list: true },
    IGNORE: {
      help: 'Also saves open files, or the data of NOBACKUP files. Tape labels are never checked',
      keywords: 'INTERLOCK LABEL_PROCESSING NOBACKUP',
      list: true,
    },
    IMAGE: 'Takes a whole volume. A disk that receives one must be mounted /FOREIGN',
    JOURNAL: { help: 'Adds the names of the saved files to a journal', type: 'file', default: 'BACKUP.BJL' },
    LIST: { help: 'Lists a save set or a journal, here or in a file', type: 'file', optional: true },
    '[NO]LOG': 'Names each file',
    MODIFIED: 'Goes by the date of the last change; the default',
    NEW_VERSION: 'Gives a file the next version if its own is taken',
    RECORD: 'Sets the backup date of each file',
    REPLACE: 'Deletes a file that has the same name and version',
    '[NO]REWIND': 'Writes over what the tape holds',
    SAVE_SET: { help: 'This file on a disk is a save set', placement: 'local' },
    SELECT: { help: 'Takes only these files from a save set', type: 'file', list: true },
    SINCE: {
      help: 'Only files changed since this time, or with BACKUP since each was recorded',
      type: 'string',
      default: 'TODAY',
    },
    VERIFY: { help: 'Takes the time of a second pass', support: 'recorded' },
  },
  refused: `ALIAS ASSIST BLOCK_SIZE BRIEF COMMENT CONFIRM CONVERT CRC CREATED DATA_FORMAT DELETE DENSITY ENCRYPT EXACT_ORDER
    EXPIRED FAST FULL GROUP_SIZE INCREMENTAL INITIALIZE INTERCHANGE IO_LOAD LABEL LIMIT MEDIA_FORMAT OVERLAY OWNER_UIC PHYSICAL
    PROGRESS_REPORT PROTECTION RELEASE_TAPE SIZE TAPE_EXPIRATION TRUNCATE UNLOAD VOLUME`,
  conflicts: ['REPLACE NEW_VERSION'],
  needs: { MODIFIED: 'BEFORE SINCE' },
  run,
};
