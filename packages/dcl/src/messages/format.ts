import type { Message } from './message.ts';
import { withoutControls } from './plain-text.ts';

export const MESSAGE_PARTS = ['FACILITY', 'SEVERITY', 'IDENTIFICATION', 'TEXT'] as const;
export type MessagePart = (typeof MESSAGE_PARTS)[number];

export function formatMessage(message: Message, parts: readonly MessagePart[] = MESSAGE_PARTS, lead = '%'): string {
  const code = message.condition
    .split('-')
    .filter((_, index) => parts.some((part) => part === MESSAGE_PARTS[index]))
    .join('-');
  if (!parts.includes('TEXT')) return code && lead + code;
  return code ? `${lead}${code}, ${message.text}` : message.text.charAt(0).toUpperCase() + message.text.slice(1);
}

/** The lines of an error as SET MESSAGE allows them: the first begins with %, the rest with -. */
export function formatMessages(
  messages: readonly Message[],
  parts: readonly MessagePart[] = MESSAGE_PARTS,
  segment?: string,
): string[] {
  const lines = messages.map((message, index) => formatMessage(message, parts, index === 0 ? '%' : '-'));
  if (segment && parts.includes('TEXT')) lines.push(` \\${segment.slice(0, 255)}\\`);
  return lines.filter((line) => line !== '').map(withoutControls);
}
