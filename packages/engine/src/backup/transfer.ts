import { EMULATOR } from '../conditions/emulator.ts';
import { Refusal } from '../conditions/message.ts';
import type { OperationContext } from '../core/operation.ts';
import { writeOperatorLogs } from '../events/operator-log.ts';
import { requireWritable } from '../files/changes.ts';
import { headerOf, usedBlocks } from '../files/contents.ts';
import { resolveFirst } from '../files/resolve.ts';
import { requireAccess, volumeTop } from '../files/search.ts';
import { parseSpec } from '../files/spec.ts';
import { BACKUP } from '../toolbox/conditions.ts';
import { type Archive, itemName } from './archive.ts';
import type { BackupRequest } from './contract.ts';
import { isWanted, matchesItem, namedDepth, readFiles, readVolume, reportSkipped } from './reading.ts';
import { addToJournal, isOnTape, readSaveSet, writeSaveSet } from './save-sets.ts';
import { compareFiles, writeFiles, writeVolume } from './writing.ts';

function requireSense(request: BackupRequest, reads: boolean, saves: boolean, onTape: boolean): void {
  const { image, compare, since, before, exclude, select, from, record, journal, rewind, existing } = request;
  const selects = since !== undefined || before !== undefined || exclude.length + select.length > 0;
  const faults: [isWrong: boolean, field: string, text: string][] = [
    [reads && saves, 'to', 'the input and the output cannot both be save sets'],
    [(reads || image) && from.length > 1, 'from', 'give one save set or volume'],
    [image && selects, 'image', 'an image takes every file, so none can be selected'],
    [select.length > 0 && !reads, 'select', 'files are selected from a save set only'],
    [compare && saves, 'to', 'give the save set as the input of a comparison'],
    [record && (reads || compare), 'record', 'only a save or a copy records a backup date'],
    [journal !== undefined && !saves, 'journal', 'only a save writes a journal'],
    [rewind && !onTape, 'rewind', 'only a tape is rewound'],
    [
      existing !== 'REFUSE' && (saves || compare || image),
      'existing',
      'only files that are restored or copied meet existing ones',
    ],
  ];
  const [, field, text] = faults.find(([isWrong]) => isWrong) ?? [];
  if (field && text) throw new Refusal([EMULATOR.BADINPUT(field, text)], field);
}

function chosenFrom(saveSet: Archive, request: BackupRequest): Archive {
  const items = saveSet.items.flatMap((item) => {
    const pattern = request.select.length === 0 ? '*' : request.select.find((each) => matchesItem(item, each));
    return pattern && isWanted(item, request)
      ? { ...item, named: namedDepth(parseSpec(pattern).directory?.path ?? []) }
      : [];
  });
  return { ...saveSet, items };
}

function recordDates({ items }: Archive, { from }: BackupRequest, { state, actor }: OperationContext): void {
  for (const spec of from) requireWritable(volumeTop(state, actor, resolveFirst(state, actor, spec)));
  for (const { header } of items) {
    requireAccess(state, actor, header, 'control');
    state.fileHeaders.put({ ...headerOf(state, header), backedUpAt: state.now });
  }
}

/** Does all of a BACKUP command at once, and says how much it moved. */
export function transfer(request: BackupRequest, context: OperationContext): { files: number; blocks: number } {
  // A save set holds each file's size with its records, so the two must agree.
  writeOperatorLogs(context.state);
  const [source = ''] = request.from;
  const [fromTape, toTape] = [isOnTape(context, source), isOnTape(context, request.to)];
  const [reads, saves] = [request.fromSaveSet || fromTape, request.toSaveSet || toTape];
  requireSense(request, reads, saves, fromTape || toTape);
  const onDisk = (): Archive => (request.image ? readVolume(source, request, context) : readFiles(request, context));
  const archive = reads ? chosenFrom(readSaveSet(context, source), request) : onDisk();
  if (archive.items.length === 0 && !request.image) {
    context.inform(BACKUP.NOFILES(request.from.join(',')));
    return { files: 0, blocks: 0 };
  }
  if (!reads && !request.compare) reportSkipped(archive, context);
  if (request.compare) compareFiles(archive, request, context);
  else if (saves) {
    writeSaveSet(context, request.to, archive, request.rewind);
    if (request.log) for (const item of archive.items) context.inform(BACKUP.COPIED(itemName(item)));
    if (request.journal) addToJournal(context, request.journal, request.to, archive);
  } else if (request.image) writeVolume(archive, request, context);
  else writeFiles(archive, request, context);
  if (request.record) recordDates(archive, request, context);
  const blocks = archive.items.reduce((sum, { header, records }) => sum + (records ? usedBlocks(header) : 0), 0);
  return { files: archive.items.length, blocks: (request.image && archive.volume?.usedBlocks) || blocks };
}
