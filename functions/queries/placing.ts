import type { Bbox } from "#shared/api/common.ts";
import { Bounds } from "#shared/geometry/bounds.ts";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import { addEnvelopes, envelopesOf } from "../bases/places.ts";
import type { Envelopes, Segment } from "../bases/segment.ts";
import { isComputed } from "../formulas/inputs.ts";
import { memory } from "../runtime/memory.ts";
import {
  columnByNumber,
  geometryColumnNumbers,
  type ColumnState,
  type SheetState,
} from "../workbooks/state.ts";
import { Frame, type Group } from "./frame.ts";

/** The columns that place a sheet's rows. */
export function requirePlacingColumns(sheet: SheetState): ColumnState[] {
  if (sheet.geometry)
    return geometryColumnNumbers(sheet).map((number) => columnByNumber(sheet, number)!);
  throw new Problem(
    400,
    "no-geometry",
    `${quote(sheet.name)} has no coordinates or shapes. Set the sheet's geometry to its columns that do.`,
  );
}

const placingSegments = (frame: Frame, group: Group): Promise<Segment[]> =>
  Promise.all(requirePlacingColumns(frame.sheet).map((column) => frame.segment(column, group)));

const placingKey = (frame: Frame, group: Group): string =>
  requirePlacingColumns(frame.sheet)
    .map((column) => frame.segmentKey(column, group))
    .join("+");

export function envelopes(frame: Frame, group: Group): Promise<Envelopes> {
  const build = async () => envelopesOf(await placingSegments(frame, group));
  const bytesOf = (sides: Envelopes) => new Set(sides).size * sides[0].byteLength;
  return memory().cached(`envelopes/${placingKey(frame, group)}`, build, bytesOf);
}

/** The box round the rows that `mask` marks, the short way. */
export async function boundsOfRows(frame: Frame, mask: Uint8Array): Promise<Bbox | null> {
  const bounds = new Bounds();
  await frame.eachGroup(async (group) => {
    addEnvelopes(bounds, await envelopes(frame, group), mask.subarray(group.start));
  });
  return bounds.box;
}

/** The bounds that an import left, unless an edit or a formula may have moved them. */
function storedBounds(sheet: SheetState): Bbox | null | undefined {
  if (!sheet.geometry) return null;
  const mayMove = requirePlacingColumns(sheet).some((column) => isComputed(sheet, column));
  return mayMove ? undefined : sheet.bbox;
}

export async function frameBounds(frame: Frame): Promise<Bbox | null> {
  const stored = storedBounds(frame.sheet);
  if (stored !== undefined) return stored;
  const keys = requirePlacingColumns(frame.sheet).map((column) => frame.columnKey(column));
  const find = async () => boundsOfRows(frame, await frame.live());
  return memory().cached(`bounds/${frame.membershipKey}/${keys.join("+")}`, find, () => 0);
}

export async function sheetBounds(sheet: SheetState): Promise<Bbox | null> {
  const stored = storedBounds(sheet);
  return stored === undefined ? Frame.query(sheet, frameBounds) : stored;
}
