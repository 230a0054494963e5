import { Alert, Button, Stack, Text } from '@mantine/core';
import { IconUsers } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { type ConflictError, isSame } from '../data/edits.ts';

const LINES_SHOWN = 12;
const LONGEST_LINE = 200;

const asWords = (field: string): string => field.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
const isGroup = (value: unknown): value is object => value instanceof Object && !Array.isArray(value);

function inWords(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (Array.isArray(value)) return value.map(inWords).join(', ') || 'none';
  if (!isGroup(value)) return String(value ?? '') || 'none';
  const members = Object.entries(value).map(([field, member]) => `${asWords(field)} ${inWords(member)}`);
  return members.join('; ');
}

/** A text of several lines, or a list such as an ACL, is compared line by line. */
function linesOf(value: unknown): string[] | undefined {
  if (typeof value === 'string' && value.includes('\n')) return value.trimEnd().split('\n');
  return Array.isArray(value) && value.some(isGroup) ? value.map(inWords) : undefined;
}

function differences(label: string, before: unknown, after: unknown): string[] {
  if (isSame(before, after)) return [];
  if (isGroup(before) && isGroup(after)) {
    const [old, now] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
    return [...new Set([...old.keys(), ...now.keys()])].flatMap((field) =>
      differences(`${label} ${asWords(field)}`.trim(), old.get(field), now.get(field)),
    );
  }
  if (!linesOf(before) && !linesOf(after)) return [`${label}: ${inWords(before)} → ${inWords(after)}`];
  const [old, now] = [new Set(linesOf(before)), new Set(linesOf(after))];
  const lines = [
    ...[...old].flatMap((line) => (now.has(line) ? [] : `Removed: ${line}`)),
    ...[...now].flatMap((line) => (old.has(line) ? [] : `Added: ${line}`)),
  ];
  return lines.length > 0 ? lines : [`${label}: lines were moved or repeated`];
}

function whatHappened({ conflict: { current, lastChange }, objects }: ConflictError): string {
  const who = lastChange ? (lastChange.account ?? lastChange.user) : 'Someone';

  if (current.length === 0) return 'It has been deleted since you saw it.';
  if (objects.every(({ before }) => !before)) return 'One of that name exists already.';
  return `${who} changed this after you saw it.`;
}

/** Who changed the object, and how. */
export function ConflictText({ error }: { error: ConflictError }): ReactElement {
  const lines = error.objects.flatMap(({ name, before, after }) => (before ? differences(name, before, after) : []));
  const shown = lines.slice(0, LINES_SHOWN).map((line) => line.slice(0, LONGEST_LINE));
  if (lines.length > LINES_SHOWN) shown.push(`and ${lines.length - LINES_SHOWN} more`);
  return (
    <>
      <Text fw={600}>{whatHappened(error)}</Text>
      {shown.length > 0 && <pre className="screen-text">{shown.join('\n')}</pre>}
    </>
  );
}

interface ConflictAlertProps {
  error: ConflictError;
  acceptLabel?: string;
  onAccept: () => void;
}

export function ConflictAlert({
  error,
  acceptLabel = 'Go on with my edits',
  onAccept,
}: ConflictAlertProps): ReactElement {
  return (
    <Alert color="yellow" p="xs" icon={<IconUsers aria-hidden />}>
      <Stack gap={6} align="flex-start">
        <ConflictText error={error} />
        <Text>Your edits are still here, unsaved. Going on overwrites the settings or the text that you edited.</Text>
        <Button variant="default" onClick={onAccept}>
          {acceptLabel}
        </Button>
      </Stack>
    </Alert>
  );
}
