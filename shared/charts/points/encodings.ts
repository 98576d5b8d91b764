import { colorScale, type ColorScale } from "../../scales/color.ts";
import type { Domain } from "../../scales/domain.ts";
import { sizeScale, type SizeScale } from "../../scales/size.ts";
import { suggestColorScale } from "../../scales/suggest.ts";
import type { ChartRequest } from "../request.ts";
import type { PointColumns } from "./model.ts";

export interface Encodings {
  size?: SizeScale;
  /** For a series of so many points, which only a scale by index needs to know. */
  colorFor?: (count: number) => ColorScale;
}

/** Scales follow the chart's own filter alone, so a zoom or a scope changes no point's looks. */
export async function fetchEncodings(
  { source, definition, scheme }: ChartRequest,
  { radius, color }: PointColumns,
): Promise<Encodings> {
  const { filter } = definition;
  const colors = definition.colorScale ?? (color && suggestColorScale(color));
  const isByIndex = colors?.type === "index";
  const [sizes, values]: (Domain | undefined)[] = await Promise.all([
    radius && source.domain(radius.id, filter),
    color && !isByIndex ? source.domain(color.id, filter, colors) : undefined,
  ]);
  return {
    size: sizes && sizeScale(definition.sizeScale, sizes),
    colorFor:
      colors && (values || isByIndex)
        ? (count) => colorScale(colors, values ?? { count }, scheme)
        : undefined,
  };
}
