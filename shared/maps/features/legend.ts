import type { Column } from "../../api/sheets.ts";
import type { ColorScale } from "../../scales/color.ts";
import type { Swatch } from "../../scales/labels.ts";
import type { SizeScale } from "../../scales/size.ts";
import type { SymbolName } from "../choices.ts";
import { DENSITY_STEPS } from "../palette.ts";

export interface FeatureLegend {
  symbol?: { name: SymbolName | "none"; fill: string; outline?: string };
  sizes?: { stops: SizeScale["stops"]; column?: Column };
  colors?: { legend: ColorScale["legend"]; column?: Column };
  /** The most rows that a point in view stands for. */
  largestCount: number;
  showsDensity: boolean;
  omitsAny: boolean;
}

export const DENSITY_TITLE = "Rows at a point";

/** The colours that tell how many rows a point stands for, as far as any does. */
export const densitySwatches = (
  largestCount: number,
  colorOf: (step: number) => string,
  locale?: string,
): Swatch[] =>
  DENSITY_STEPS.filter((fewest) => fewest <= largestCount).map((fewest, step) => ({
    label: fewest > 1 ? `${fewest.toLocaleString(locale)}+` : "1",
    color: colorOf(step),
  }));
