import { type TerminalInput, type TerminalOutput, terminalOutputSchema } from '@vms-console/api';
import type { Terminal as Xterm } from '@xterm/xterm';
import { TerminalDriver } from './terminal-driver.ts';

/** Logs in on the terminal, and returns the function that logs out. What earlier sessions wrote stays. */
export function logIn(
  xterm: Xterm,
  url: string,
  onOutput: (output: TerminalOutput) => void,
  onEnd: () => void,
): () => void {
  const socket = new WebSocket(location.origin.replace(/^http/, 'ws') + url);
  const driver = new TerminalDriver(xterm, (input: TerminalInput) => {
    if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify(input));
  });
  if (xterm.buffer.active.cursorX > 0) xterm.writeln('');
  const typing = xterm.onData((data) => driver.type(data));
  socket.onmessage = ({ data }: MessageEvent<string>) => {
    const output = terminalOutputSchema.parse(JSON.parse(data));
    onOutput(output);
    driver.receive(output);
  };
  socket.onclose = () => {
    typing.dispose();
    onEnd();
  };
  return () => {
    socket.onclose = socket.onmessage = null;
    socket.close();
    typing.dispose();
  };
}
