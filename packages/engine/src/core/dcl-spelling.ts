import type { Actor } from '../security/actor.ts';

/** A string in a line that a utility reads, such as SYSMAN's. DCL substitutes nothing there. */
export function quotedData(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

/**
 * A DCL string literal. Two apostrophes in a row would start a substitution even between quotation
 * marks, so a run of them is produced by one: what a substitution yields there is not scanned again.
 */
export function quoted(text: string): string {
  return quotedData(text).replace(/'{2,}/g, (run: string): string => `''F$FAO("!${run.length}*'")'`);
}

export function dclList(items: readonly (string | number)[]): string {
  return `(${items.join(',')})`;
}

type QualifierValue = string | number | boolean | undefined;

/** `{ LOG: true, WRITE: false, SIZE: 4, OTHER: undefined }` gives `/LOG/NOWRITE/SIZE=4`. */
export function qualifiers(values: Record<string, QualifierValue>): string {
  return Object.entries(values)
    .map(([name, value]) => {
      if (value === undefined) return '';
      if (typeof value === 'boolean') return value ? `/${name}` : `/NO${name}`;
      return `/${name}=${value}`;
    })
    .join('');
}

export function inSysman(actor: Actor, node: string, commands: readonly string[]): string[] {
  const environment = node === actor.node ? [] : [`SET ENVIRONMENT/NODE=${node}`];
  return ['$ RUN SYS$SYSTEM:SYSMAN', ...environment, ...commands, 'EXIT'];
}

/** A command that acts on the node where it runs; SYSMAN carries it to another. */
export function onNode(actor: Actor, node: string, command: string): string[] {
  return node === actor.node ? [`$ ${command}`] : inSysman(actor, node, [`DO ${command}`]);
}
