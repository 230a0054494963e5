import { frameText, safeForTerminal, type TerminalInput, type TerminalOutput } from '@vms-console/api';
import { LineEditor } from './line-editor.ts';

/** What is needed of xterm.js. */
export interface Screen {
  readonly cols: number;
  readonly rows: number;
  write(text: string, done?: () => void): void;
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: control characters are the subject
const KEYS = /\x1b\[[\d;]*[~A-Z]|\x1bO[A-Z]|[\x00-\x1f\x7f]|[^\x00-\x1f\x7f]+/g;
// biome-ignore lint/suspicious/noControlCharactersInRegex: control characters are the subject
const INVISIBLE = /\x1b\[[\d;?]*[A-Za-z]|[\x00-\x1f]/g;
const INTERRUPTS = new Map(Object.entries({ '\x03': ' Cancel ', '\x19': ' Interrupt ' }));
const inReverse = (text: string): string => `\x1b[7m${text}\x1b[0m`;

/** Does what the terminal driver does: echoes and edits a line while the process reads, and holds keys while it does not. */
export class TerminalDriver {
  private readonly editor = new LineEditor();
  private typeAhead: string[] = [];
  private read: { prompt: string; echo: boolean } | undefined;
  private awaitsCompletions = false;
  private showsFrame = false;
  /** How far the cursor is below the first row of the prompt. */
  private cursorRow = 0;

  constructor(
    private readonly screen: Screen,
    private readonly send: (input: TerminalInput) => void,
  ) {}

  type(data: string): void {
    const keys = data.replaceAll('\x1bO', '\x1b[').match(KEYS) ?? [];
    for (const key of keys) {
      const echo = INTERRUPTS.get(key);
      if (echo) this.interrupt(echo);
      else if (key === '\x14') this.send({ type: 'status' });
      else if (key === '\x1a' && this.showsFrame && !this.read) {
        // A display ends, and the key then leaves the utility that showed it.
        this.send({ type: 'interrupt' });
        this.typeAhead = [key];
      }
      // A tab among pasted text is a blank, not a wish for completion.
      else this.typeAhead.push(key === '\t' && keys.length > 1 ? ' ' : key);
    }
    this.takeKeys();
  }

  receive(output: TerminalOutput): void {
    const shown = (): void => this.send({ type: 'shown' });
    if (output.type === 'output') this.print(output.lines, shown);
    else if (output.type === 'frame') {
      this.screen.write(frameText(output.lines, this.showsFrame ? 0 : this.screen.rows), shown);
      this.showsFrame = true;
    } else if (output.type === 'prompt') {
      const lines = safeForTerminal(output.prompt).split(/\r?\n/);
      const prompt = lines.pop() ?? '';
      this.print(lines);
      this.read = { prompt, echo: output.echo };
      this.cursorRow = 0;
      this.takeKeys();
    } else if (output.type === 'completions') {
      this.awaitsCompletions = false;
      if (!this.editor.complete(output.start, output.candidates) && output.candidates.length > 1)
        this.print([output.candidates.join('  ')]);
      this.takeKeys();
    } else if (output.type === 'ended') {
      this.read = undefined;
      this.print(['', ...output.reason.split('\n')]);
    }
  }

  private interrupt(echo: string): void {
    this.typeAhead = [];
    this.endLine(`\r\n${inReverse(echo)}\r\n`, false);
    this.send({ type: 'interrupt' });
  }

  private takeKeys(): void {
    while (this.read && !this.awaitsCompletions && this.typeAhead.length > 0) {
      const key = this.typeAhead.shift() ?? '';
      if (key === '\r') this.send({ type: 'line', text: this.endLine('', this.read.echo) });
      else if (key === '\x1a') {
        this.endLine(inReverse(' Exit '), false);
        this.send({ type: 'endOfFile' });
      } else if (key === '\t' && this.read.echo) {
        this.awaitsCompletions = true;
        this.send({ type: 'complete', text: this.editor.text.slice(0, this.editor.cursor) });
      } else this.editor.press(key);
    }
    this.drawLine();
  }

  private endLine(echo: string, remember: boolean): string {
    this.editor.cursor = this.editor.text.length;
    this.drawLine();
    this.screen.write(`${echo}\r\n`);
    this.read = undefined;
    this.showsFrame = false;
    return this.editor.take(remember);
  }

  /** Lines that arrive during a read, such as a broadcast, go above the line being typed. */
  private print(lines: readonly string[], done?: () => void): void {
    const text = lines.map((line) => `${safeForTerminal(line)}\r\n`).join('');
    this.screen.write(this.read ? this.eraseLine() + text : text, done);
    if (lines.length > 0) this.showsFrame = false;
    this.drawLine();
  }

  private eraseLine(): string {
    const up = '\x1b[A'.repeat(this.cursorRow);
    this.cursorRow = 0;
    return `\r${up}\x1b[J`;
  }

  private drawLine(): void {
    if (!this.read) return;
    const { prompt, echo } = this.read;
    const { cols } = this.screen;
    const text = echo ? this.editor.text.replace(/[\x80-\x9f]/g, '?') : '';
    const start = prompt.replace(INVISIBLE, '').length;
    const cursor = start + (echo ? this.editor.cursor : 0);
    const [lastRow, row] = [Math.floor((start + text.length) / cols), Math.floor(cursor / cols)];
    // The blank makes a line that just fills its row wrap now, so that the cursor is where it is reckoned to be.
    this.screen.write(
      `${this.eraseLine()}${prompt}${text} ${'\x1b[A'.repeat(lastRow - row)}\x1b[${(cursor % cols) + 1}G`,
    );
    this.cursorRow = row;
  }
}
