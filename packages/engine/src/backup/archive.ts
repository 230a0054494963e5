import { z } from 'zod';
import { Refusal } from '../conditions/message.ts';
import { MAX_VERSION } from '../files/contract.ts';
import { headerTable } from '../files/schema.ts';
import { TOOLBOX } from '../toolbox/conditions.ts';

const NAME = /^[\w$-]{0,39}$/;

/** A date cannot be made of much more. */
export const LATEST_TIME = 8e15;

const itemSchema = z.object({
  path: z.array(z.string().regex(NAME)),
  /** How much of the path the input named outright. An ellipsis in the output stands for the rest. */
  named: z.int().min(0),
  directory: z.int(),
  name: z.string().regex(/^[\w$-]{0,39}\.[\w$-]{0,39}$/),
  version: z.int().min(1).max(MAX_VERSION),
  header: headerTable.schema.refine(
    ({ bytes, createdAt, revisedAt, expiresAt, backedUpAt }) =>
      bytes >= 0 && [createdAt, revisedAt, expiresAt, backedUpAt].every((time) => Math.abs(time ?? 0) <= LATEST_TIME),
  ),
  /** Null for a file that is marked NOBACKUP. */
  recordCount: z.int().min(0).nullable(),
});
export type Item = Omit<z.infer<typeof itemSchema>, 'recordCount'> & { records: string[] | null };

const labelSchema = z.object({
  format: z.literal(1),
  name: z.string(),
  user: z.string(),
  node: z.string(),
  writtenAt: z.number().min(0).max(LATEST_TIME),
  /** Set for the image of a whole volume. */
  volume: z
    .object({ label: z.string(), owner: z.string(), structure: z.literal([2, 5]), usedBlocks: z.int().min(0) })
    .nullable(),
});

/** What BACKUP has read, from files or from a save set. */
export type Archive = z.infer<typeof labelSchema> & { items: Item[] };

/** A save set is a label, and then each file's description followed by its records. */
export function encodeArchive({ items, ...label }: Archive): string[] {
  const files = items.flatMap(({ records, ...item }) => [
    // Through the schema, so that the fields are in one order whether or not the row has been stored and loaded.
    JSON.stringify({ ...item, header: headerTable.schema.parse(item.header), recordCount: records?.length ?? null }),
    ...(records ?? []),
  ]);
  return [JSON.stringify(label), ...files];
}

export function decodeRecord<Shape>(
  schema: z.ZodType<Shape>,
  record: string | undefined,
  file: string,
  kind: string,
): Shape {
  try {
    return schema.parse(JSON.parse(record ?? ''));
  } catch {
    throw new Refusal([TOOLBOX.NOTSAVESET(file, kind)], 'from');
  }
}

export function decodeArchive(records: readonly string[], file: string): Archive {
  const label = decodeRecord(labelSchema, records[0], file, 'save set');
  const items: Item[] = [];
  // An editor or a mailer may have added blank lines at the end.
  const last = records.findLastIndex((record) => record.trim() !== '');
  for (let at = 1; at <= last; ) {
    const { recordCount, ...item } = decodeRecord(itemSchema, records[at], file, 'save set');
    const end = at + 1 + (recordCount ?? 0);
    if (end > records.length) throw new Refusal([TOOLBOX.NOTSAVESET(file, 'save set')], 'from');
    items.push({ ...item, records: recordCount === null ? null : records.slice(at + 1, end) });
    at = end;
  }
  return { ...label, items };
}

export const itemName = ({ path, name, version }: Item): string => `[${path.join('.') || '000000'}]${name};${version}`;
