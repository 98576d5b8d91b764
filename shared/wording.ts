const QUOTED_LENGTH = 60;

export const formatCount = (count: number): string => count.toLocaleString("en");

/** "1 row", "1,200 rows". */
export const plural = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;

/** A user's value as a message shows it: quoted, and cut when long. */
export function quote(value: unknown): string {
  const text = typeof value === "string" ? value : JSON.stringify(value);
  const shown = text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text;
  return typeof value === "string" ? `"${shown}"` : shown;
}
