import type { Message } from '../messages/message.ts';
import type { SymbolAccess } from '../symbols/access.ts';
import type { LineReader, LineWriter, Task } from '../task.ts';

/** What a host's command can do. A member that returns a Task is used with `yield*`, from a generator. */
export interface CommandContext<H> {
  readonly host: H;
  readonly symbols: SymbolAccess;
  /** Whether SYS$INPUT is a terminal. */
  readonly interactive: boolean;
  /** Whether `write` goes to the host's own `write`, with no redirection or pipe on the way. */
  readonly writesToHost: boolean;

  /** Writes to SYS$OUTPUT, or to the file of /OUTPUT. A terminal gets control characters only if `verbatim`. */
  write(line: string, verbatim?: boolean): void;
  /** Shows a message and its causes, and goes on. The gravest failure signalled is the command's default status. */
  signal(...messages: Message[]): void;
  /** Signals what a caught error holds, as for one file of many; a bug is thrown on. */
  signalError(error: unknown): void;

  /** The next line of SYS$INPUT: a data line in a procedure, else the terminal's. Undefined at end of file. */
  readInput(prompt?: string): Task<string | undefined>;
  /** A line from SYS$COMMAND, as /CONFIRM needs. Undefined for Ctrl/Z. */
  ask(prompt: string, echo?: boolean): Task<string | undefined>;
  /** A reader if the specification leads to SYS$INPUT, SYS$PIPE, the terminal, NL: or a file that OPEN opened. */
  specialInput(spec: string): LineReader | undefined;
  /** Likewise for output, as in COPY X SYS$OUTPUT. */
  specialOutput(spec: string): LineWriter | undefined;

  /** With `onInterrupt`, Ctrl/C calls that and ends the wait, and the command goes on. */
  waitUntil(time: number, onInterrupt?: () => void): Task<void>;
  /** As a command's last step: a wait that a saved session goes on from, as it does from WAIT. */
  endAt(time: number): Task<void>;
  /** Gives up the rest of the slice. */
  pause(): Task<void>;
  /** Runs a DCL line in a fresh process, with its output in line, then ends that process. Gives the status. */
  runIn(host: H, line: string): Task<number>;
  /** Enters a utility by name, for one command if a line is given. Gives the status. */
  runUtility(name: string, line?: string): Task<number>;
}
