// The data of a replay's page, as page.py writes it. A number that stands for a step, a box, an
// activity or a source is its index. Offsets into a text count code points.

export type Place = [source: number, start: number, end: number];
export type Change = [step: number, text: string, octal: string];
export type Grid = [
  bounds: string,
  rows: string[],
  columns: string[],
  elements: Change[][][],
  leftOut: number,
];

export interface Source {
  name: string;
  text: string;
  colours: [start: number, end: number, style: string][];
  numbers?: number[];
}

export interface Step {
  kind: string;
  saying: [sentence: string, ...pieces: string[]];
  place?: Place;
  other?: Place;
  box?: number;
  activity?: number;
  depth: number;
  printed: number;
  leaves?: number;
  error?: string;
  warnings?: string;
}

export interface Row {
  name: string;
  type: string;
  since: number;
  until?: number;
  /** Whether a result already had a value at the first step. */
  isAssigned?: boolean;
  isResult?: true;
  isOwn?: true;
  passedOn?: string;
  history?: Change[];
  grid?: Grid;
  actual?: string;
  home?: number;
}

export interface Box {
  title: string;
  parent?: number;
  isCall: boolean;
  rows: Row[];
}

export interface Activity {
  outer?: number;
  box: number;
  parameter?: number;
}

export interface Recording {
  sources: Source[];
  steps: Step[];
  boxes: Box[];
  activities: Activity[];
  output: string;
  /** What is missing, if it is not of the whole run. */
  notice?: string;
}
