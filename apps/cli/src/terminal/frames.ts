import { frameText, safeForTerminal } from '@vms-console/api/terminal-text';

/** In place on a terminal, and one after another in a pipe. */
export function showFrame(lines: readonly string[], done?: () => void): void {
  const { stdout } = process;
  stdout.write(stdout.isTTY ? frameText(lines, 0) : `${lines.map(safeForTerminal).join('\n')}\n`, done);
}
