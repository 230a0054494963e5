import type { Task } from '@vms-console/dcl';
import { type FoundFile, parseSpec, renameFile } from '@vms-console/engine';
import { type Command, perform } from '../command.ts';
import { causesOf, shared } from '../shared-messages.ts';
import { FROM_TO, FROM_TO_QUALIFIERS, missingInput, outputFor } from './from-to.ts';
import { physicalSpec, shownName } from './names.ts';
import { forEachFile, SELECTION_RULES, selectFiles } from './selection.ts';

export const RENAME: Command = {
  name: 'RENAME',
  help: 'Gives files another name or directory on the same volume',
  parameters: FROM_TO,
  qualifiers: FROM_TO_QUALIFIERS,
  ...SELECTION_RULES,
  refused: 'INHERIT_SECURITY NEW_VERSION STYLE SYMLINK',
  *run(command, context): Task<void> {
    const given = command.required('to');
    // Renaming all versions keeps their numbers.
    const to =
      parseSpec(given).version === undefined && command.texts('from').some((from) => from.endsWith(';*'))
        ? `${given};*`
        : given;
    const files = selectFiles(command, context, {
      parameter: 'from',
      defaults: '',
      onMissing: missingInput('RENAME', context),
    });
    const outputOf = (file: FoundFile): string => outputFor(context, to, file, file.directory.location);
    yield* forEachFile(
      files,
      command,
      context,
      (file) => `RENAME ${file.spec} to ${outputOf(file)}`,
      (file) => {
        try {
          const { version } = perform(context, renameFile, {
            from: file.physical,
            to: physicalSpec(context, outputOf(file)),
          });
          if (command.has('LOG'))
            context.signal(shared('RENAME', 'I', 'RENAMED', file.spec, shownName(context, outputOf(file), version)));
        } catch (error) {
          context.signal(shared('RENAME', 'E', 'OPENOUT', outputOf(file)), ...causesOf(error));
        }
      },
    );
  },
};
