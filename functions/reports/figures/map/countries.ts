import type { CountryLayer } from "#shared/api/views/map.ts";
import { countryCutter } from "#shared/maps/countries/country-tiles.ts";
import { measureColumn } from "#shared/maps/countries/measure.ts";
import { boxOfCountries, countriesQuery, countryModel } from "#shared/maps/countries/model.ts";
import type { TileAddress } from "#shared/maps/tile-grid.ts";
import { joinCountries } from "../../../maps/countries.ts";
import { Frame } from "../../../queries/frame.ts";
import { mapPalette } from "../theme.ts";
import { featureScene } from "./feature-scene.ts";
import type { LayerKind, Stage } from "./layer.ts";
import { tileZoomOf } from "./tiles.ts";

const COUNTRY_BYTES = 10_000;

export const countries: LayerKind<CountryLayer> = async (layer, rows) => {
  const { state, sheet, query, locale } = rows;
  const measured = measureColumn(layer, sheet.columns);
  const join = (filter?: string) =>
    Frame.query(state, (frame) =>
      joinCountries(frame, { filter, ...countriesQuery(layer, sheet.columns) }),
    );
  const joined = await join(query.filter);
  const whole = query.filter === layer.filter ? undefined : await join(layer.filter);
  const { legend, ...model } = countryModel(layer, measured, { joined, whole }, mapPalette);
  rows.hold(joined.countries.length * COUNTRY_BYTES);
  const cut = countryCutter(joined.countries);
  const covers = joined.countries.flatMap(({ atlasNames }) => atlasNames);
  // The layer's name says what is counted better than "Rows" does.
  if (legend.colors && layer.name && !layer.measure)
    legend.colors.column = { ...measured, name: "" };

  function sceneOf(stage: Stage) {
    const tiles = { z: tileZoomOf(stage.view), at: (tile: TileAddress) => cut(stage.atlas, tile) };
    return { ...featureScene({ ...model, legendFor: () => legend }, tiles, stage, locale), covers };
  }
  return { box: boxOfCountries(joined.countries), load: () => Promise.resolve(sceneOf) };
};
