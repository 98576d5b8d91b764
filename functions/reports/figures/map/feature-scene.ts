import type { Chip, Chips } from "#shared/charts/drawn-legends.ts";
import { svgNode } from "#shared/charts/svg-node.ts";
import type { FeatureTile } from "#shared/maps/features/feature-tile.ts";
import {
  DENSITY_TITLE,
  densitySwatches,
  type FeatureLegend,
} from "#shared/maps/features/legend.ts";
import { layOutMarks, TEXT_SIZE, type Mark } from "#shared/maps/features/marks.ts";
import type { FeatureStyle } from "#shared/maps/features/style.ts";
import { symbolVertices } from "#shared/maps/features/symbols.ts";
import type { LayerNotice } from "#shared/maps/notice.ts";
import { formatCount } from "#shared/wording.ts";
import { moved } from "../plate.ts";
import { mapPalette } from "../theme.ts";
import type { LayerScene, Stage } from "./layer.ts";
import { paintMarks, paintShapes } from "./paint-features.ts";
import { tilesIn, type LoadedTiles } from "./tiles.ts";
import { resized } from "./view.ts";

const ICON_RADIUS = 6;

interface Model {
  style: FeatureStyle;
  notices: LayerNotice[];
  legendFor: (marks: readonly Mark[]) => FeatureLegend | undefined;
}

function symbolChip({ name, fill, outline = "none" }: NonNullable<FeatureLegend["symbol"]>): Chip {
  const paint = { fill, stroke: outline };
  const corners =
    name === "circle" || name === "none"
      ? undefined
      : symbolVertices[name].map(([x, y]) => [(x + 1) * ICON_RADIUS, y * ICON_RADIUS].join());
  const icon = corners
    ? svgNode("path", { d: `M${corners.join("L")}Z`, ...paint })
    : svgNode("circle", { cx: ICON_RADIUS, r: ICON_RADIUS - 1, ...paint });
  return { width: ICON_RADIUS, above: ICON_RADIUS, below: ICON_RADIUS, parts: [icon] };
}

function legendChips(legend: FeatureLegend, chips: Chips, locale?: string): Chip[][] {
  const { colors, sizes, largestCount, showsDensity } = legend;
  const radii = sizes?.stops.map(({ value, size }) => ({ value, size: size / 2 }));
  const counts = densitySwatches(largestCount, (step) => mapPalette.density[step]!, locale);
  return [
    colors && chips.titled(colors.column?.name, chips.colors(colors.legend, colors.column)),
    radii && chips.titled(sizes?.column?.name, chips.sizes(radii, sizes?.column)),
    largestCount > 1 && showsDensity
      ? chips.titled(
          DENSITY_TITLE,
          counts.map((swatch) => chips.swatch(swatch)),
        )
      : undefined,
  ].filter((each) => each !== undefined);
}

function legendNotices({ largestCount, showsDensity, omitsAny }: FeatureLegend): LayerNotice[] {
  const merged = `One symbol stands for up to ${formatCount(largestCount)} rows.`;
  return [
    ...(largestCount > 1 && !showsDensity ? [{ text: merged }] : []),
    ...(omitsAny ? [{ text: "Symbols that would overlap are left out." }] : []),
  ];
}

/** Points, lines and polygons, which may be a sheet's or the countries that it names. */
export function featureScene(
  { style, notices, legendFor }: Model,
  tiles: LoadedTiles<FeatureTile>,
  { view, lettering }: Stage,
  locale?: string,
): LayerScene {
  // A symbol outside the view may still reach into it.
  const margin = style.largest / 2;
  const around = resized(view, view.width + 2 * margin, view.height + 2 * margin);
  const placed = tilesIn(around, tiles.z).flatMap(({ address, ...place }) => {
    const tile = tiles.at(address);
    return tile ? { ...tile, ...place } : [];
  });
  const ruler = { ...around, textWidth: (text: string) => lettering.width(text, TEXT_SIZE) };
  const shows = ({ x, y, look, outcome }: Mark) => {
    // The tail of a name whose place is out of view would only puzzle.
    const reach = look.text ? 0 : look.size / 2;
    const [across, down] = [x + outcome.shiftX - margin, y + outcome.shiftY - margin];
    return Math.min(across, down, view.width - across, view.height - down) >= -reach;
  };
  const marks = layOutMarks(ruler, placed, style, Math.max(view.zoom, 0)).filter(shows);
  const legend = legendFor(marks);
  return {
    icon: legend?.symbol && symbolChip(legend.symbol),
    legends: (chips) => (legend ? legendChips(legend, chips, locale) : []),
    notices: [...notices, ...(legend ? legendNotices(legend) : [])],
    paint: () => [
      moved(
        [...paintShapes(placed, style), ...paintMarks(marks, style, lettering)],
        -margin,
        -margin,
      ),
    ],
  };
}
