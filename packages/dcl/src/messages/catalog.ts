import { DclError, hex, type Message } from './message.ts';

type Entry = readonly [facility: string, status: number, text: string];

/** Numbers and texts are those of the system message file. */
const CATALOG = {
  ABFNAM: ['DCL', 0x381b8, 'ambiguous lexical function name - supply more characters'],
  ABKEYW: ['DCL', 0x38010, 'ambiguous qualifier or keyword - supply more characters'],
  ABSYMD: ['DCL', 0x381a0, 'abbreviated symbol definition conflict - rename symbol'],
  ABVERB: ['DCL', 0x38008, 'ambiguous command verb - supply more characters'],
  ARGREQ: ['DCL', 0x38268, 'missing argument - supply all required arguments'],
  ATTACHED: ['DCL', 0x3fd09, 'terminal now attached to process !AS'],
  BADRET: ['DCL', 0x38198, 'RETURN was issued without a subroutine'],
  BUFOVF: ['DCL', 0x38018, 'command buffer overflow - shorten expression or command line'],
  COMPLX: ['DCL', 0x38020, 'expression too complex - simplify'],
  CONFLICT: ['DCL', 0x38258, 'illegal combination of command elements - check documentation'],
  DEFOVF: ['DCL', 0x38028, 'too many command procedure parameters - limit to eight'],
  DELSYM: ['DCL', 0x3de23, '!AS symbol !AS has been deleted'],
  DIRECT: ['DCL', 0x38030, 'invalid directory syntax - check brackets and other delimiters'],
  EXPSYN: ['DCL', 0x38038, 'invalid expression syntax - check operators and operands'],
  GBLNDF: ['DCL', 0x382c0, 'cannot define symbol - global symbol scoping is enabled'],
  GOSUBMAX: ['DCL', 0x382d0, 'GOSUB procedures too deeply nested - limit to 16 levels'],
  INSFPRM: ['DCL', 0x38048, 'missing command parameters - supply all required parameters'],
  INVCALL: ['DCL', 0x38942, 'invalid CALL nesting structure or data inconsistency detected'],
  INVGOSUB: ['DCL', 0x382c8, 'invalid use of the GOSUB command'],
  INVIFNEST: ['DCL', 0x3894a, 'invalid IF-THEN-ELSE nesting structure or data inconsistency'],
  INVPREFIX: ['DCL', 0x3897a, 'invalid prefix format string - check FAO directives'],
  INVRANGE: ['DCL', 0x38228, 'field specification is out of bounds - check sign and size'],
  INVUIC: ['DCL', 0x381a8, 'invalid UIC - must be of the form [group,member]'],
  IVATIME: ['DCL', 0x38290, 'invalid absolute time - use DD-MMM-YYYY:HH:MM:SS.CC format'],
  IVCHAR: ['DCL', 0x38050, 'invalid numeric value - check for invalid digits'],
  IVDTIME: ['DCL', 0x38298, 'invalid delta time - use DDDD-HH:MM:SS.CC format'],
  IVFNAM: ['DCL', 0x381c0, 'invalid lexical function name - check validity and spelling'],
  IVKEYW: ['DCL', 0x38060, 'unrecognized keyword - check validity and spelling'],
  IVOPER: ['DCL', 0x38068, 'unrecognized operator in expression - check spelling and syntax'],
  IVQLOC: ['DCL', 0x38078, 'invalid qualifier location - place after a parameter'],
  IVQUAL: ['DCL', 0x38240, 'unrecognized qualifier - check validity, spelling, and placement'],
  IVSYMB: ['DCL', 0x38080, 'invalid symbol name - start name with an alphabetic character'],
  IVVALU: ['DCL', 0x38088, 'invalid value syntax - see command documentation'],
  IVVERB: ['DCL', 0x38090, 'unrecognized command verb - check validity and spelling'],
  MAXPARM: ['DCL', 0x38098, 'too many parameters - reenter command with fewer parameters'],
  NOATFIL: ['DCL', 0x380a0, 'no file name for command procedure'],
  NOCCAT: ['DCL', 0x380a8, 'parameter concatenation not allowed - check use of plus (+)'],
  NOCOMD: ['DCL', 0x380b0, 'no command on line - reenter with alphabetic first character'],
  NOKEYW: ['DCL', 0x380b8, 'qualifier name is missing - append the name to the slash'],
  NOLBLS: ['DCL', 0x381e0, 'label ignored - use only within command procedures'],
  NOLIST: ['DCL', 0x380c0, 'list of parameter values not allowed - check use of comma (,)'],
  NOPAREN: ['DCL', 0x38288, 'value improperly delimited - supply parenthesis'],
  NOQUAL: ['DCL', 0x380c8, 'qualifiers not allowed - supply only verb and parameters'],
  NOTHEN: ['DCL', 0x38210, 'IF or ON statement syntax error - check placement of THEN keyword'],
  NOTNEG: ['DCL', 0x380d8, 'qualifier or keyword not negatable - remove "NO" or omit'],
  NOVALU: ['DCL', 0x380d0, 'value not allowed - remove value specification'],
  NUMBER: ['DCL', 0x380e8, 'invalid numeric value - supply an integer'],
  ONERR: ['DCL', 0x380f8, 'invalid ON condition - use WARNING, SEVERE, ERROR, or CONTROL_Y'],
  ONEVAL: ['DCL', 0x38158, 'list of values not allowed - check use of comma (,)'],
  ONLEVL: ['DCL', 0x38100, 'invalid ON context - use only within command procedures'],
  OPENIN: ['DCL', 0x3109a, 'error opening !AS as input'],
  OPENOUT: ['DCL', 0x310a2, 'error opening !AS as output'],
  PARMDEL: ['DCL', 0x38110, 'invalid parameter delimiter - check use of special characters'],
  PERMSYM: ['DCL', 0x382b8, 'deletion of permanent symbols not allowed'],
  RETURNED: ['DCL', 0x3fd11, 'control returned to process !AS'],
  SKPDAT: ['DCL', 0x38120, 'image data (records not beginning with "$") ignored'],
  SPAWNED: ['DCL', 0x3fd01, 'process !AS spawned'],
  STKOVF: ['DCL', 0x38128, 'command procedures too deeply nested - limit to 32 levels'],
  STRTOOLNG: ['DCL', 0x388fa, 'string argument is too long - shorten'],
  SYMDEL: ['DCL', 0x38130, 'invalid symbol or value delimiter - check command syntax'],
  SYMLNG: ['DCL', 0x38270, 'symbol name is too long - shorten the name'],
  SYMOVF: ['DCL', 0x38138, 'no room for symbol definitions - delete some symbols'],
  TKNOVF: ['DCL', 0x382a0, 'command element is too long - shorten'],
  UNDFIL: ['DCL', 0x38188, 'file has not been opened by DCL - check logical name'],
  UNDSYM: ['DCL', 0x38140, 'undefined symbol - check validity and spelling'],
  USCALL: ['DCL', 0x382d8, 'CALL target !AS either missing, misspelled, or inaccessible'],
  USGOSUB: ['DCL', 0x382e0, 'target of GOSUB not found - check spelling and presence of label'],
  USGOTO: ['DCL', 0x38148, 'target of GOTO not found - check spelling and presence of label'],
  VALREQ: ['DCL', 0x38150, 'missing qualifier or keyword value - supply all required values'],
  CUR: ['RMS', 0x184b4, 'no current record (operation not preceded by $GET/$FIND)'],
  EOF: ['RMS', 0x1827a, 'end of file detected'],
  FAC: ['RMS', 0x18514, 'record operation not permitted by specified file access (FAC)'],
  NEF: ['RMS', 0x185e4, 'not positioned to EOF on $PUT (sequential organization only)'],
  RSZ: ['RMS', 0x186a4, 'invalid record size'],
  NORMAL: ['SYSTEM', 0x1, 'normal successful completion'],
  ABORT: ['SYSTEM', 0x2c, 'abort'],
  ACCVIO: ['SYSTEM', 0xc, 'access violation'],
  BADPARAM: ['SYSTEM', 0x14, 'bad parameter value'],
  EXQUOTA: ['SYSTEM', 0x1c, 'exceeded quota'],
  IVTIME: ['SYSTEM', 0x184, 'invalid time'],
  NOTEMULATED: ['EMULATOR', 0x08018000, '!AS is not emulated'],
  BADINPUT: ['EMULATOR', 0x0801800a, '!AS: !AS'],
  RANGE: ['EMULATOR', 0x0801801a, '!AS must be between !AS and !AS'],
} as const satisfies Record<string, Entry>;

type MessageName = keyof typeof CATALOG;

const MESSAGE_NUMBER = 0x0ffffff8;

function severityLetter(status: number): string {
  return 'WSEIF???'.charAt(status & 7);
}

export function dclMessage(name: MessageName, ...values: string[]): Message {
  const [facility, status, text] = CATALOG[name];
  return {
    condition: `${facility}-${severityLetter(status)}-${name}`,
    status,
    text: text.replaceAll('!AS', (directive) => values.shift() ?? directive),
  };
}

/** The error to throw for one of DCL's own messages, with the part of the command at fault. */
export function dclError(name: MessageName, segment?: string): DclError {
  return new DclError([dclMessage(name)], { segment });
}

export function notEmulated(name: string): DclError {
  return new DclError([dclMessage('NOTEMULATED', name)]);
}

export function badInput(what: string, why: string): DclError {
  return new DclError([dclMessage('BADINPUT', what, why)]);
}

export function outOfRange(what: string, least: number, greatest: number): DclError {
  return new DclError([dclMessage('RANGE', what, String(least), String(greatest))]);
}

/** DCL's messages belong to the facility CLI, and keep that name when anything but DCL prints them. */
export function underCliFacility(message: Message): Message {
  return { ...message, condition: message.condition.replace(/^DCL-/, 'CLI-') };
}

function catalogMessage(status: number): Message | undefined {
  for (const [name, [facility, known, text]] of Object.entries(CATALOG)) {
    if ((known & MESSAGE_NUMBER) === (status & MESSAGE_NUMBER) && (status & MESSAGE_NUMBER || status & 1)) {
      return { condition: `${facility}-?-${name}`, status, text };
    }
  }
  return undefined;
}

/** The severity comes from the status itself, not from the message's definition. */
export function messageForStatus(status: number, fromHost: (status: number) => Message | undefined): Message {
  const numbered = (status & MESSAGE_NUMBER) !== 0;
  const found = (numbered ? fromHost(status & 0x0fffffff) : undefined) ?? catalogMessage(status);
  const [facility, , name] = (found?.condition ?? 'NONAME-?-NOMSG').split('-');
  return {
    condition: `${facility}-${severityLetter(status)}-${name}`,
    status,
    text: found?.text ?? `Message number ${hex(status)}`,
  };
}
