import type { Pick } from "./picks.ts";

export const PICK_PARAMETER = "pick";

const isText = (value: unknown): value is string => typeof value === "string";

function readPick(json: string): Pick | undefined {
  try {
    const [by, sheet, filter, label, rowIds] = JSON.parse(json) as unknown[];
    if (!isText(by) || !isText(sheet) || !isText(filter) || !isText(label)) return undefined;
    const hasRows = Array.isArray(rowIds) && rowIds.every(Number.isSafeInteger);
    return { by, sheet, filter, label, ...(hasRows && { rowIds: rowIds as number[] }) };
  } catch {
    return undefined;
  }
}

/** An address may be old or mistyped, so what is no pick is left out. */
export const readPicks = (texts: readonly string[]): Pick[] =>
  texts
    .flatMap((text) => readPick(text) ?? [])
    .filter((pick, index, picks) => picks.findIndex(({ by }) => by === pick.by) === index);

export const writePick = ({ by, sheet, filter, label, rowIds }: Pick): string =>
  JSON.stringify([by, sheet, filter, label, ...(rowIds ? [rowIds] : [])]);
