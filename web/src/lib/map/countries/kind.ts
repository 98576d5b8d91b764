import type { CountryRows } from "#shared/api/maps.ts";
import type { CountryLayer } from "#shared/api/views/map.ts";
import { oneOf } from "#shared/filters/write.ts";
import { requireColumn } from "#shared/maps/columns.ts";
import { countryCutter } from "#shared/maps/countries/country-tiles.ts";
import { measureColumn } from "#shared/maps/countries/measure.ts";
import {
  boxOfCountries,
  countriesQuery,
  countryModel,
  valueOf,
} from "#shared/maps/countries/model.ts";
import type { TileLoader } from "#shared/maps/features/feature-tile.ts";
import { toNumber } from "#shared/scales/domain.ts";
import { fetchCountries, fetchCountryColumns } from "#client/maps.ts";
import { scalarFormatter } from "#shared/scales/labels.ts";
import { atlasFor } from "../atlas.ts";
import { FeatureCanvas } from "../features/feature-canvas.ts";
import FeatureLegend from "../features/FeatureLegend.svelte";
import type { FeatureHit } from "../features/scene.ts";
import { legendOf, type Hit, type LayerKind, type SheetRows } from "../layer.ts";
import { remembered } from "../remembered.ts";
import { filteredBy, rowWithId, selectionOf } from "../sheet-rows.ts";

function countryTiles(countries: readonly CountryRows[]): TileLoader {
  const cut = countryCutter(countries);
  return async (tile) => cut(await atlasFor(tile.z), tile);
}

function countriesOf(layer: CountryLayer, rows: SheetRows, signal: AbortSignal) {
  const query = { ...selectionOf(rows), ...countriesQuery(layer, rows.sheet.columns) };
  return remembered(rows, ["countries", query], () =>
    fetchCountries(rows.api, rows.address, query, signal),
  );
}

/** What a template may use beside the cells of the country's first row. */
const cellsOf = (layer: CountryLayer, country: CountryRows) => ({
  _country: country.name,
  _count: country.count,
  _value: valueOf(layer, country),
});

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

    const { style, notices, legend } = countryModel(layer, measured, { joined, whole }, palette);
    const canvas = new FeatureCanvas(context, countryTiles(countries), style);
    report({ notices, legend: legendOf(FeatureLegend, legend) });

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
    return boxOfCountries(countries);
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
