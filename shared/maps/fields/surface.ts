import type { Column } from "../../api/sheets.ts";
import type { ColorScaleDefinition } from "../../api/views/scales.ts";
import type { Domain } from "../../scales/domain.ts";
import { scaleNotices } from "../features/notices.ts";
import type { LayerNotice } from "../notice.ts";

function rangeNotices(
  { name }: Column,
  scale: ColorScaleDefinition,
  domain: Domain,
): LayerNotice[] {
  const { min = -Infinity, max = Infinity } =
    scale.type === "linear" || scale.type === "log" ? scale : {};
  const isOutside = min > (domain.max ?? Infinity) || max < (domain.min ?? -Infinity);
  return isOutside ? [{ text: `Every value of ${name} lies outside the scale's range.` }] : [];
}

export const surfaceNotices = (
  column: Column,
  scale: ColorScaleDefinition,
  domain: Domain,
): LayerNotice[] => [
  ...scaleNotices(column, scale.type, domain, "clear"),
  ...rangeNotices(column, scale, domain),
];
