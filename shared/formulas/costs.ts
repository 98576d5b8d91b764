/** What things cost in a budget's steps. A step is one number scanned in a typed array. */
export const costs = {
  /** An operator or a reference of a formula. */
  node: 5,
  call: 25,
  /** Reading one cell by its position, or handling one that is not in a typed array. */
  cell: 8,
  /** Decoding, folding and testing a text. */
  text: 60,
  /** Entering a cell in an index, or sorting it. */
  indexed: 100,
  /** A call that formats or parses a number, or works with a calendar. */
  slow: 500,
} as const;

/** The most cells of an array that a formula computes. */
export const ARRAY_CELLS = 10_000_000;
