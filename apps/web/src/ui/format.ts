import { vmsTime } from '@vms-console/engine/contract';

const whole = new Intl.NumberFormat('en-US');
const hundredths = new Intl.NumberFormat('en-US', { minimumFractionDigits: 2, maximumFractionDigits: 2 });

export const formatCount = (value: number): string => whole.format(value);
export const formatMeasure = (value: number | null): string => (value === null ? '–' : hundredths.format(value));

/** `2-NOV-2026 10:00:00` */
export const formatTime = (time: string | number): string => vmsTime(new Date(time).getTime()).trim().slice(0, -3);

export function formatBlocks(blocks: number): string {
  const megabytes = blocks / 2048;
  return megabytes < 1024 ? `${Math.round(megabytes)} MB` : `${Number((megabytes / 1024).toFixed(1))} GB`;
}

export function formatDuration(milliseconds: number): string {
  const seconds = Math.max(0, Math.ceil(milliseconds / 1000));
  if (seconds < 60) return `${seconds} s`;
  const minutes = Math.floor(seconds / 60);
  if (minutes < 60) return `${minutes} min`;
  const hours = Math.floor(minutes / 60);
  return hours < 24 ? `${hours} h ${minutes % 60} min` : `${Math.floor(hours / 24)} d ${hours % 24} h`;
}

/** A condition value as DCL shows it: `%X00000001`. */
export const formatStatus = (status: number): string =>
  `%X${(status >>> 0).toString(16).toUpperCase().padStart(8, '0')}`;

/** The first few names, and how many more there are. */
export const someOf = (names: readonly string[], most = 4): string =>
  names.length > most
    ? `${names.slice(0, most).join(', ')} and ${formatCount(names.length - most)} more`
    : names.join(', ');

export const plural = (count: number, noun: string): string => `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
