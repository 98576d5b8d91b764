/** "1 row", "1,200 rows", with the digits grouped in the reader's way. */
export const countOf = (count: number, noun: string): string =>
  `${count.toLocaleString()} ${noun}${count === 1 ? "" : "s"}`;
