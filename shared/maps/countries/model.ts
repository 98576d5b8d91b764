import type { Bbox } from "../../api/common.ts";
import type { Countries as Answer, CountryRows } from "../../api/maps.ts";
import type { Column } from "../../api/sheets.ts";
import type { CountryLayer } from "../../api/views/map.ts";
import { boxAround, unrolledBox } from "../../geometry/bounds.ts";
import { classCount, colorScale } from "../../scales/color.ts";
import { domainOf } from "../../scales/domain.ts";
import { toHex } from "../../scales/rgba.ts";
import { cellText } from "../../values/convert.ts";
import { countOf } from "../../values/count-of.ts";
import { requireColumn } from "../columns.ts";
import type { Feature } from "../features/feature-tile.ts";
import type { FeatureLegend } from "../features/legend.ts";
import { scaleNotices } from "../features/notices.ts";
import type { FeatureStyle } from "../features/style.ts";
import type { LayerNotice } from "../notice.ts";
import type { MapPalette } from "../palette.ts";

type Countries = Omit<Answer, "version">;

interface Answers {
  joined: Countries;
  /** Under the layer's own filter alone, where that gives more rows. The scale spans these. */
  whole?: Countries;
}

const DOT_SIZE = 8;
const ARCTIC = 72;

export const countriesQuery = ({ country, measure }: CountryLayer, columns: readonly Column[]) => ({
  column: requireColumn(columns, country).id,
  measure: measure && `${measure.of}(${measure.column})`,
});

export const valueOf = ({ measure }: CountryLayer, { values, count }: CountryRows) =>
  measure ? (values[0] ?? null) : count;

function joinNotices({ countries, unmatched, unmatchedRows }: Countries): LayerNotice[] {
  if (unmatched.length === 0) return countries.length > 0 ? [] : [{ text: "No rows to show." }];
  const verb = unmatchedRows === 1 ? "names" : "name";
  return [
    {
      text: `${countOf(unmatchedRows, "row")} ${verb} no known country.`,
      items: unmatched.map(
        ({ value, count }) => `${cellText(value ?? "")} (${countOf(count, "row")})`,
      ),
    },
  ];
}

/** The projection swells the far north, so Canada's islands would take a third of a world map. */
function withoutArctic([west, south, east, north]: Bbox): Bbox {
  return [west, south, east, south < ARCTIC ? Math.min(north, ARCTIC) : north];
}

export function boxOfCountries(countries: readonly CountryRows[]): Bbox | null {
  const boxes = countries.map(({ main }) => unrolledBox(main.envelope));
  return boxAround(boxes.length > 1 ? boxes.map(withoutArctic) : boxes);
}

/** How the countries of a layer look, with their legend and notices. */
export function countryModel(
  layer: CountryLayer,
  measured: Column,
  { joined, whole }: Answers,
  palette: MapPalette,
) {
  const { countries } = joined;
  const scale = layer.scale ?? (layer.fill ? undefined : { type: "linear" as const });
  const values = (whole ?? joined).countries.map((country) => valueOf(layer, country));
  const domain = domainOf(values, scale?.type === "quantiles" ? classCount(scale) : undefined);
  const colors = scale && colorScale(scale, domain, palette.scheme);

  function paintOf({ id }: Feature) {
    const color = colors?.colorOf(valueOf(layer, countries[id]!), id);
    const fill = colors ? color && toHex(color) : layer.fill;
    return { fill, outline: layer.outline ?? (fill ? palette.pointOutline : palette.label) };
  }

  const outlineWidth = layer.outlineWidth ?? 0.75;
  const style: FeatureStyle = {
    symbol: "circle",
    collisions: "none",
    largest: DOT_SIZE,
    point: (feature) => ({ ...paintOf(feature), size: DOT_SIZE, outlineWidth }),
    shape(feature) {
      const { fill, outline } = paintOf(feature);
      return { fill, stroke: outline, strokeWidth: outlineWidth };
    },
  };
  const legend: FeatureLegend = {
    symbol: colors ? undefined : { name: "square", fill: layer.fill!, outline: layer.outline },
    colors: colors && { legend: colors.legend, column: measured },
    largestCount: 1,
    showsDensity: false,
    omitsAny: false,
  };
  const scaled = scale ? scaleNotices(measured, scale.type, domain, "unfilled") : [];
  return { style, legend, notices: [...joinNotices(joined), ...scaled] };
}
