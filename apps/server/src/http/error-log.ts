import type { FastifyServerOptions } from 'fastify';
import { DamageError, messageOf, StorageError } from '../store/failures.ts';

const QUIET_MS = 60_000;
const KINDS_REMEMBERED = 100;

/** A fault of the disk is no fault of the code, so its line has advice where others have a stack. */
function advised(error: unknown): string | undefined {
  if (error instanceof StorageError) return `Changes are being refused: ${error.message}. Check for free space.`;
  if (error instanceof DamageError) return `${error.message}. Stop the server, and restore a backup.`;
  return undefined;
}

/** Logs each error once a minute at most, since a full disk fails every tick of every cluster. */
export function errorLog(): FastifyServerOptions['logger'] {
  const loggedAt = new Map<string, number>();
  const isNews = (message: string): boolean => {
    const now = performance.now();
    for (const [other, time] of loggedAt) if (now - time >= QUIET_MS) loggedAt.delete(other);
    if (loggedAt.has(message) || loggedAt.size >= KINDS_REMEMBERED) return false;
    loggedAt.set(message, now);
    return true;
  };
  return {
    level: 'error',
    stream: process.stderr,
    hooks: {
      logMethod(parts, log): void {
        const [error] = parts;
        if (error instanceof Error && !isNews(messageOf(error))) return;
        const advice = advised(error);
        log.apply(this, advice ? [advice] : parts);
      },
    },
  };
}
