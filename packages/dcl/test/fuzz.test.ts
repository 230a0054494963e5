import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseDeltaTime, parseTime } from '../src/index.ts';
import { matchesWildcard } from '../src/text/wildcard.ts';
import { fuzz, mutations } from './fuzzing.ts';
import { language } from './sample-language.ts';
import { hostWith } from './transcript.ts';

const { commands, lexicals } = language.describe();
const usable = commands.filter(({ support }) => support !== 'refused');

/** Runs the text as a procedure, or types its lines. DCL may answer only with messages, and must close what it opened. */
function run([text, isTyped]) {
  const host = hostWith();
  host.world.files.set(host.expandFileName('T.COM', ''), ['$ SET NOON', ...text.split('\n')]);
  const conditions = new Set();
  const session = language.start(host, {
    procedure: isTyped ? undefined : 'T',
    symbols: { A: 'B', B: 3 },
    onError: ({ messages }) => conditions.add(messages[0].condition),
  });
  for (const line of text.split('\n').slice(0, 12)) {
    session.complete(line);
    session.supply(line);
    const progress = session.run(200);
    if (progress.kind === 'waiting') host.world.time = progress.until;
    if (line.length % 29 === 0) session.interrupt();
  }
  JSON.stringify(session.save());
  session.close();
  for (const condition of conditions) expect(condition).toMatch(/^[A-Z]+-[WEF?]-[A-Z]+$/);
  expect(host.world.openCount).toBe(0);
}

const FRAGMENTS = [
  ...usable.flatMap(({ qualifiers }) => qualifiers.map(({ name }) => `/${name}`)),
  ...lexicals.filter(({ support }) => support !== 'refused').map(({ name }) => `${name}(`),
  ...`A B L: L 0 -1 2147483647 %X .EQ. .NOT. THEN SYS$OUTPUT SYS$INPUT NL: T __proto__ 1-JAN-2026 "!AS" "!#*x" "!%D" "a"
    == := && || 2> ''`.split(/\s+/),
];

test('random lines yield only DCL messages, as a procedure and when typed', () => {
  const piece = fc.oneof(
    fc.constantFrom(...FRAGMENTS),
    fc.constantFrom(...'"\'(),=:/+-*&@!$[]<>|;. \t'),
    fc.constant(' '),
    fc.string({ unit: 'binary', maxLength: 3 }),
  );
  const opening = fc.oneof(
    fc.constantFrom(...usable.map(({ name }) => `$ ${name} `)),
    fc.constantFrom('', '$ ', '$ A = ', '$ @T '),
  );
  const line = fc.tuple(opening, fc.array(piece, { maxLength: 8 })).map(([start, rest]) => start + rest.join(''));
  const lines = fc.array(line, { minLength: 1, maxLength: 8 }).map((all) => all.join('\n'));
  fuzz(fc.tuple(lines, fc.boolean()), 200, run);
});

const PROCEDURES = [
  '$ L: N = (B + %X1F) * -2 / 3 .GE. 1 .AND. .NOT. A .EQS. "x""y" ! remark\n$ WRITE SYS$OUTPUT N, -\n  "and", A - "B"',
  `$ C = "'A'"\n$ D := 'C' "''F$LENGTH(A)'" text\n$ LI*ST :== WRITE SYS$OUTPUT\n$ LI &A, 'F$ELEMENT(0,",","1,2")'`,
  '$ S[2,3] := abc\n$ S[0,8] = 65\n$ N = F$CVUI(0,8,S) + F$CVSI(1,3,S)\n$ SHOW SYMBOL S*\n$ DELETE/SYMBOL/LOCAL S',
  '$ IF B\n$ THEN\n$ IF A THEN GOTO L\n$ ELSE\n$ GOSUB G\n$ ENDIF\n$ L: CALL S 1 "two"\n$ G: RETURN 1\n$ S: SUBROUTINE\n$ EXIT 3\n$ ENDSUBROUTINE',
  '$ ON WARNING THEN CONTINUE\n$ OPEN/WRITE F X.DAT\n$ WRITE F A\n$ CLOSE F\n$ OPEN/READ/WRITE F X.DAT\n$ READ/END=L F R\n$ WRITE/UPDATE F R\n$ L:',
  '$ PIPE (WRITE SYS$OUTPUT A ; X = 1) | READ SYS$PIPE R && SHOW SYMBOL A > X.LOG 2> NL: || @T/OUTPUT=Y 1\n$ SPAWN/NOLOG X = 1',
  '$ MCR X\n$ DECK/DOLLARS="END"\n$ data\nEND\n$ EOD\n$ SET PREFIX "(!5%T) "\n$ SET VERIFY=(PROCEDURE,NOIMAGE)\n$ INQUIRE R "?"',
  '$ X = F$FAO("!5UL !#AS !3(4XB) !10<!AS!> !2*- !1%Cone!%Emany!%F!%S !%U !%D !-!+", 1, 3, "abc", 1, 2, 3, "x", 65540, 0)',
  '$ X = F$CVTIME("1-JAN-2026 10:20:30.40+3-04:00", "ABSOLUTE", "WEEKDAY") + F$DELTA_TIME("YESTERDAY", "TOMORROW")\n$ WAIT 0:0:1.5',
  '$ X = F$EDIT(" a ""b"" ! c", "TRIM,UNCOMMENT") + F$MATCH_WILD("abcabc", "*b%*c") + F$CUNITS(9000, "BLOCKS", "MB") + F$MESSAGE(44, "TEXT")',
];

test('damaged procedures yield only DCL messages', () => {
  fuzz(fc.tuple(mutations(PROCEDURES, 8000), fc.boolean()), 400, run);
  fuzz(fc.tuple(mutations(PROCEDURES, 200_000), fc.boolean()), 50, run);
});

test('a time is a whole number of milliseconds, or no time', () => {
  const seeds = ['29-FEB-2024:23:59:59.99', 'TOMORROW+1-02:03', '-1-', '11-DEC 4:00', '9999-23:59:59.999', '15-'];
  fuzz(mutations(seeds, 8000), 600, (text) => {
    for (const time of [parseTime(text, Date.UTC(2026, 10, 2)), parseDeltaTime(text)])
      expect(Number.isSafeInteger(time ?? 0)).toBe(true);
  });
});

test('wildcards match what the same regular expression does', () => {
  const text = (units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 7 });
  fuzz(fc.tuple(text('ab*'), text('ab*%')), 300, ([name, pattern]) => {
    const same = new RegExp(`^${pattern.replaceAll('*', '.*').replaceAll('%', '.')}$`);
    expect(matchesWildcard(name, pattern)).toBe(same.test(name));
  });
});
