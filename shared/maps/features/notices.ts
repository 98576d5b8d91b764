import type { Extent } from "../../api/maps.ts";
import type { Column } from "../../api/sheets.ts";
import type { Domain } from "../../scales/domain.ts";
import { countOf } from "../../values/count-of.ts";
import type { LayerNotice } from "../notice.ts";
import { LAST_LATITUDE } from "../view-bounds.ts";

const noticesOf = (...texts: (string | false)[]): LayerNotice[] =>
  texts.filter((text) => text !== false).map((text) => ({ text }));

export function extentNotices({ total, placed, bbox }: Omit<Extent, "version">): LayerNotice[] {
  const unplaced = total - placed;
  return noticesOf(
    total === 0 && "No rows to show.",
    unplaced > 0 && `${countOf(unplaced, "row")} ${unplaced === 1 ? "has" : "have"} no position.`,
    bbox !== null &&
      Math.max(-bbox[1], bbox[3]) > LAST_LATITUDE &&
      "The map ends at 85°. Places nearer a pole are drawn at its edge.",
  );
}

/** `fate` says how a row is drawn whose value has no place on the scale. */
export function scaleNotices(
  { name }: Pick<Column, "name">,
  type: string | undefined,
  { count, min }: Domain,
  fate: string,
): LayerNotice[] {
  const needsNumbers = type !== "categories" && type !== "index";
  return noticesOf(
    needsNumbers &&
      count > 0 &&
      min === undefined &&
      `${name} has no numbers, so all is drawn ${fate}.`,
    type === "log" &&
      min !== undefined &&
      min <= 0 &&
      `${name} of zero or less has no place on a logarithmic scale, and is drawn ${fate}.`,
  );
}
