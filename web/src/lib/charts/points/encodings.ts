import { colorScale, type ColorScale } from "#shared/scales/color.ts";
import type { Domain } from "#shared/scales/domain.ts";
import { sizeScale, type SizeScale } from "#shared/scales/size.ts";
import { fetchDomain } from "../../scales/fetch-domain.ts";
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
  { api, address, definition, scheme, signal }: ChartRequest,
  { radius, color }: PointColumns,
): Promise<Encodings> {
  const rows = { filter: definition.filter };
  const colors = definition.colorScale ?? (color && suggestColorScale(color));
  const isByIndex = colors?.type === "index";
  const [sizes, values]: (Domain | undefined)[] = await Promise.all([
    radius && fetchDomain(api, address, radius.id, rows, undefined, signal),
    color && !isByIndex ? fetchDomain(api, address, color.id, rows, colors, signal) : undefined,
  ]);
  return {
    size: sizes && sizeScale(definition.sizeScale, sizes),
    colorFor:
      colors && (values || isByIndex)
        ? (count) => colorScale(colors, values ?? { count }, scheme)
        : undefined,
  };
}
