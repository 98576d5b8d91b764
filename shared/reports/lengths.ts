/** 200 inches: the largest page that PDF readers take. */
export const MOST_POINTS = 14_400;

const pointsPerUnit: Record<string, number> = { pt: 1, mm: 72 / 25.4, cm: 72 / 2.54, in: 72 };

/** Reads `12`, `"12mm"` or `"50%"`. A share is of `whole`. */
export function toPoints(length: number | string, whole = 0): number {
  if (typeof length === "number") return length;
  const amount = Number.parseFloat(length);
  return amount * (length.endsWith("%") ? whole / 100 : (pointsPerUnit[length.slice(-2)] ?? 1));
}

export const isShare = (length: number | string | undefined): boolean =>
  typeof length === "string" && length.endsWith("%");

/** Width and height in points, upright. */
export const papers = {
  A3: [841.89, 1190.55],
  A4: [595.28, 841.89],
  A5: [419.53, 595.28],
  Letter: [612, 792],
  Legal: [612, 1008],
  Tabloid: [792, 1224],
} as const;

export type PaperName = keyof typeof papers;
export const paperNames = Object.keys(papers) as PaperName[];
