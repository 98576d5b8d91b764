import type { Bbox } from "#shared/api/common.ts";
import type { Countries, CountryRows } from "#shared/api/maps.ts";
import type { CountryLayer } from "#shared/api/views/map.ts";
import { oneOf } from "#shared/filters/write.ts";
import { boxAround, unrolledBox } from "#shared/geometry/bounds.ts";
import { classCount, colorScale } from "#shared/scales/color.ts";
import { domainOf, toNumber } from "#shared/scales/domain.ts";
import { toHex } from "#shared/scales/rgba.ts";
import { cellText } from "#shared/values/convert.ts";
import { fetchCountries, fetchCountryColumns } from "#client/maps.ts";
import { scalarFormatter } from "../../scales/labels.ts";
import { countOf } from "../../values/format-quantity.ts";
import { FeatureCanvas } from "../features/feature-canvas.ts";
import type { Feature } from "../features/feature-tile.ts";
import FeatureLegend from "../features/FeatureLegend.svelte";
import { scaleNotices } from "../features/notices.ts";
import type { FeatureHit } from "../features/scene.ts";
import { legendOf, type Hit, type LayerKind, type LayerNotice, type SheetRows } from "../layer.ts";
import { remembered } from "../remembered.ts";
import { filteredBy, requireColumn, rowWithId, selectionOf } from "../sheet-rows.ts";
import { countryTiles } from "./country-tiles.ts";
import { measureColumn } from "./measure.ts";

const DOT_SIZE = 8;
const ARCTIC = 72;

function countriesOf({ country, measure }: CountryLayer, rows: SheetRows, signal: AbortSignal) {
  const query = {
    ...selectionOf(rows),
    column: requireColumn(rows.sheet.columns, country).id,
    measure: measure && `${measure.of}(${measure.column})`,
  };
  return remembered(rows, ["countries", query], () =>
    fetchCountries(rows.api, rows.address, query, signal),
  );
}

const valueOf = ({ measure }: CountryLayer, { values, count }: CountryRows) =>
  measure ? (values[0] ?? null) : count;

/** What a template may use beside the cells of the country's first row. */
const cellsOf = (layer: CountryLayer, country: CountryRows) => ({
  _country: country.name,
  _count: country.count,
  _value: valueOf(layer, country),
});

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

export default {
  async draw(layer, context) {
    const { sheet, palette, signal, report } = context;
    const measured = measureColumn(layer, sheet.columns);
    // The scale spans the whole layer, so that a country keeps its colour in a narrower scope.
    const [joined, whole] = await Promise.all([
      countriesOf(layer, context, signal),
      context.query.q || (context.query.filter ?? "") !== (layer.filter ?? "")
        ? countriesOf(layer, filteredBy(context, layer.filter), signal)
        : undefined,
    ]);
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
    const canvas = new FeatureCanvas(context, countryTiles(countries), {
      symbol: "circle",
      collisions: "none",
      largest: DOT_SIZE,
      point: (feature) => ({ ...paintOf(feature), size: DOT_SIZE, outlineWidth }),
      shape(feature) {
        const { fill, outline } = paintOf(feature);
        return { fill, stroke: outline, strokeWidth: outlineWidth };
      },
    });

    report({
      notices: [
        ...joinNotices(joined),
        ...(scale ? scaleNotices(measured, scale.type, domain, "unfilled") : []),
      ],
      legend: legendOf(FeatureLegend, {
        symbol: colors ? undefined : { name: "square", fill: layer.fill!, outline: layer.outline },
        colors: colors && { legend: colors.legend, column: measured },
        largestCount: 1,
        showsDensity: false,
        omitsAny: false,
      }),
    });

    const format = scalarFormatter(measured);
    function hitOf({ position, radius, feature }: FeatureHit): Hit {
      const country = countries[feature.id]!;
      const value = toNumber(valueOf(layer, country));
      const filter = oneOf(requireColumn(sheet.columns, layer.country), country.spellings);
      return {
        position,
        radius,
        rowId: country._id,
        text: `${measured.name}: ${Number.isNaN(value) ? "none" : format(value)}`,
        group: { filter, label: country.name, cells: cellsOf(layer, country) },
      };
    }

    return {
      hitTest(position, reach) {
        const hit = canvas.hitTest(position, reach / 2);
        return hit && hitOf(hit);
      },
      hitsInView: () => canvas.hitsInView().map(hitOf),
      remove: () => canvas.remove(),
    };
  },

  async extent(layer, rows, signal) {
    const { countries } = await countriesOf(layer, rows, signal);
    const boxes = countries.map(({ main }) => unrolledBox(main.envelope));
    return boxAround(boxes.length > 1 ? boxes.map(withoutArctic) : boxes);
  },

  async locate(layer, rows, signal) {
    const { countries } = await countriesOf(layer, rows, signal);
    const tiles = countryTiles(countries);
    const [only] = countries;
    if (!only || countries.length > 1) return { tiles };
    const item = { ...(await rowWithId(rows, only._id, signal)), ...cellsOf(layer, only) };
    return { tiles, single: { item, place: only.main } };
  },

  async suggest(sheet, { api, address }) {
    const [found] = await fetchCountryColumns(api, address);
    const country = found ?? sheet.columns.find(({ type }) => type === "text")?.id;
    if (country === undefined) return "The sheet has no column that could name countries.";
    return { kind: "countries" as const, sheet: sheet.id, country };
  },

  settings: () => import("./CountrySettings.svelte"),
} satisfies LayerKind<CountryLayer>;
