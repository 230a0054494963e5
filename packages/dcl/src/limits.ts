/** Every bound on what a procedure can ask for. docs/dcl-language.md gives each one's error and source. */
export const LIMITS = {
  /** Command levels, counting the terminal's. */
  levels: 32,
  gosubs: 16,
  parameters: 8,
  subprocessDepth: 8,
  pipeDepth: 8,
  lineLength: 8192,
  /** A command before its comments are dropped. */
  commentedLineLength: 65_536,
  tokenLength: 4000,
  /** The values of one parameter or qualifier. */
  listValues: 500,
  stringLength: 8192,
  nameLength: 255,
  symbols: 10_000,
  /** The characters in all their values. A value no longer than `shortString` is stored without a look at this. */
  symbolSpace: 4_000_000,
  shortString: 255,
  openFiles: 128,
  expressionDepth: 64,
  expressionOperands: 1000,
  /** Symbol expansions, rescans and THEN clauses that one line may chain. */
  expansions: 100,
  patternLength: 255,
  promptLength: 64,
  pipeRecords: 100_000,
  translations: 10,
} as const;
