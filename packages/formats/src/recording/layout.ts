/** docs/monitor-files.md describes the file. */
export const STRUCTURE_LEVEL = 'VMSCON01';
export const RECORD_TYPES = { header: 128, node: 129, end: 130 };
export const COMMENT_LENGTH = 60;
export const CONTINUED = 1;

/** OpenVMS counts 100-nanosecond units from 17-NOV-1858. */
export const MILLISECONDS_BEFORE_1970 = 3_506_716_800_000;
export const UNITS_PER_MILLISECOND = 10_000n;

/** VECTOR and VBS, which only a VAX has. */
export const classHeaderSize = (type: number): number => (type === 23 || type === 24 ? 13 : 16);

/** How a class record names what it measures: MODES and VECTOR by CPU; PROCESSES, DISK, SCS and RMS by name. */
export function componentKind(type: number): 'none' | 'cpu' | 'named' {
  if (type === 2 || type === 23) return 'cpu';
  return [0, 12, 15, 20].includes(type) ? 'named' : 'none';
}

export interface RecordingHeader {
  intervalSeconds: number;
  beginning: number;
  comment: string;
  /** The types of the class records. */
  classes: number[];
  nodes: string[];
}

/** Longwords by component. A class without components has one, named ''. */
export type ClassData = Map<string, number[]>;

/** What one collection event gathered from one node. */
export interface Collection {
  node: string;
  /** Milliseconds since 1970. */
  time: number;
  uptimeSeconds: number;
  classes: Map<number, ClassData>;
}
