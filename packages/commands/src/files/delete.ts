import { DclError, type Message, type ParsedCommand, type Task } from '@vms-console/dcl';
import { deleteFile, EMULATOR, type FoundFile, parseSpec, Refusal } from '@vms-console/engine';
import { type Command, type Context, perform, QUIET_SUCCESS } from '../command.ts';
import { counted } from '../layout.ts';
import { causesOf, shared } from '../shared-messages.ts';
import {
  CONFIRM_QUALIFIER,
  forEachFile,
  OTHER_DATES,
  SELECTION_QUALIFIERS,
  SELECTION_RULES,
  selectFiles,
} from './selection.ts';

const COMMON = {
  ...SELECTION_QUALIFIERS,
  ...OTHER_DATES,
  ...CONFIRM_QUALIFIER,
  '[NO]LOG': 'Reports each file deleted',
};
const REFUSED = 'ERASE GRAND_TOTAL IGNORE STYLE SYMLINK';

function* deleteSelected(
  facility: 'DELETE' | 'PURGE',
  command: ParsedCommand,
  context: Context,
  defaults: string,
  doomed: (files: FoundFile[]) => FoundFile[],
): Task<number | undefined> {
  let [failed, count, blocks] = [false, 0, 0];
  const fail = (...messages: Message[]): void => {
    failed = true;
    context.signal(...messages);
  };
  const files = selectFiles(command, context, {
    parameter: 'file',
    defaults,
    onMissing: (spec, causes) => fail(shared(facility, 'W', 'SEARCHFAIL', spec), ...causes),
  });
  const distinct = [
    ...new Map(
      files.map((file) => [
        `${file.directory.device} ${file.entry.directory} ${file.entry.name};${file.entry.version}`,
        file,
      ]),
    ).values(),
  ];
  yield* forEachFile(
    doomed(distinct),
    command,
    context,
    (file) => `DELETE ${file.spec}`,
    ({ spec, physical, header }) => {
      try {
        perform(context, deleteFile, { spec: physical });
        count++;
        blocks += header.allocatedBlocks;
        if (command.has('LOG'))
          context.signal(
            shared(
              facility,
              'I',
              facility === 'DELETE' ? 'FILDEL' : 'FILPURG',
              spec,
              counted(header.allocatedBlocks, 'block'),
            ),
          );
      } catch (error) {
        fail(shared(facility, 'W', 'FILNOTDEL', spec), ...causesOf(error));
      }
    },
  );
  if (command.has('LOG') && count > 1)
    context.signal(shared(facility, 'I', 'TOTAL', counted(count, 'file'), counted(blocks, 'block')));
  if (command.has('LOG') && count === 0 && facility === 'PURGE' && !failed)
    context.signal(shared(facility, 'I', 'NOFILPURG'));
  return failed ? undefined : QUIET_SUCCESS;
}

/** A search gives the versions of a name together, the newest first. */
function beyondNewest(files: readonly FoundFile[], keep: number): FoundFile[] {
  const nameOf = (file: FoundFile | undefined): string | undefined => file?.physical.split(';')[0];
  return files.filter((file, index) => nameOf(files[index - keep]) === nameOf(file));
}

export const DELETE_COMMANDS: Command[] = [
  {
    name: 'DELETE',
    help: 'Deletes files. Each needs a version, or ; for the newest, or ;* for all',
    parameters: [{ name: 'file', type: 'file', list: true }],
    qualifiers: COMMON,
    ...SELECTION_RULES,
    refused: `${REFUSED} TREE`,
    run(command, context): Task<number | undefined> {
      const hasVersion = (text: string): boolean =>
        (parseSpec(text).version ?? parseSpec(context.host.translate(text, 'user') ?? '').version) !== undefined;
      if (!command.texts('file').every(hasVersion)) throw new DclError([shared('DELETE', 'E', 'DELVER')]);
      return deleteSelected('DELETE', command, context, '', (files) => files);
    },
  },
  {
    name: 'PURGE',
    help: 'Deletes all but the newest versions of files',
    parameters: [{ name: 'file', type: 'file', list: true, optional: true }],
    qualifiers: { ...COMMON, KEEP: { help: 'Keeps this many versions', type: 'number', range: [1, 32_767] } },
    ...SELECTION_RULES,
    refused: REFUSED,
    run(command, context): Task<number | undefined> {
      const keep = command.number('KEEP') ?? 1;

      if (command.texts('file').some((text) => parseSpec(text).version))
        throw new Refusal([EMULATOR.BADINPUT('PURGE', 'give no version number')]);
      return deleteSelected('PURGE', command, context, '*.*;*', (files) => beyondNewest(files, keep));
    },
  },
];
