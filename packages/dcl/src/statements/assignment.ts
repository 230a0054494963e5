import type { Expression } from '../expressions/operators.ts';
import { ExpressionParser } from '../expressions/parser.ts';
import { LIMITS } from '../limits.ts';
import { dclError } from '../messages/catalog.ts';
import { CLI_NORMAL } from '../messages/message.ts';
import type { Process } from '../session/process.ts';
import { writeBits } from '../symbols/bits.ts';
import type { Variable } from '../symbols/symbol-table.ts';
import { checkSymbolName, type Scope } from '../symbols/symbols.ts';
import { toInteger, toText, type Value } from '../symbols/value.ts';
import { normalizeText } from '../text/quoting.ts';
import { Scanner } from '../text/scanner.ts';
import type { Statement } from './statement.ts';

/** Hears of each assignment that a session makes. Lines count from 1. */
export type AssignmentObserver = (made: { name: string; value: Value; procedure?: string; line?: number }) => void;

const ASSIGNMENT = /^([\w$]+(?:\*[\w$]*)?)[ \t]*(?:\[([^\]]*)\][ \t]*)?(:?)(==?)/;

function store(name: string, scope: Scope, expression: Expression, { symbols }: Process): Statement {
  let variable: Variable | undefined;
  let generation = -1;
  return () => {
    const value = expression();
    if (variable !== undefined && generation === symbols.generation) {
      if (typeof value === 'string' && value.length > LIMITS.shortString) symbols.requireRoomFor(value);
      variable.value = value;
      variable.contextType = undefined;
    } else {
      variable = symbols.set(name, value, scope);
      generation = symbols.generation;
    }
    return CLI_NORMAL;
  };
}

/** Chosen as a line is compiled, so that sessions without an observer pay nothing. */
function observed(statement: Statement, name: string, process: Process): Statement {
  const { onAssign } = process;
  if (!onAssign) return statement;
  return () => {
    const status = statement();
    const { script, frame, symbols } = process;
    onAssign({
      name,
      value: symbols.find(name)?.value ?? '',
      procedure: script?.name,
      line: script && frame.current + 1,
    });
    return status;
  };
}

function overlayText(text: string, offset: number, size: number, replacement: string): string {
  if (offset < 0 || size < 0 || offset + size > LIMITS.stringLength) throw dclError('INVRANGE');
  return text.padEnd(offset).slice(0, offset) + replacement.padEnd(size).slice(0, size) + text.slice(offset + size);
}

/** The value of NAME[offset,size] := text, or of NAME[bit,bits] = number. */
function overlaid(name: string, field: string, value: Expression, ofText: boolean, process: Process): Expression {
  const [start, size, extra] = new ExpressionParser(new Scanner(field), process).list();
  if (!start || !size || extra) throw dclError('SYMDEL');
  return () => {
    const text = toText(process.symbols.find(name)?.value ?? '');
    return ofText
      ? overlayText(text, toInteger(start()), toInteger(size()), toText(value()))
      : writeBits(text, toInteger(start()), toInteger(size()), toInteger(value()));
  };
}

/** Undefined if the text is no assignment. */
export function compileAssignment(text: string, process: Process): Statement | undefined {
  const parts = ASSIGNMENT.exec(text);
  if (!parts) return undefined;
  const [head, spelledName = '', field, colon, equals] = parts;
  const name = spelledName.toUpperCase();
  checkSymbolName(name.replace('*', ''));
  const parser = new ExpressionParser(new Scanner(text, head.length), process);
  const literal = colon ? normalizeText(text.slice(head.length)) : undefined;
  const value = literal === undefined ? parser.expression() : (): string => literal;
  const result = field === undefined ? value : overlaid(name, field, value, literal !== undefined, process);
  const statement = observed(store(name, equals === '==' ? 'global' : 'local', result, process), name, process);
  if (literal !== undefined) return statement;
  if (parser.scanner.peek() !== ')') {
    parser.expectEnd();
    return statement;
  }
  // DCL has already assigned the value when it meets a stray parenthesis.
  return () => {
    statement();
    throw dclError('SYMDEL');
  };
}
