import type { CountryRows } from "../../api/maps.ts";
import { unrolledBox } from "../../geometry/bounds.ts";
import type { Atlas } from "../atlas.ts";
import { cutPoints, cutShapes, type FeatureTile } from "../features/feature-tile.ts";
import { placedAt, spanOf } from "../features/geometry-tiles.ts";
import { TILE_SIZE, type TileAddress } from "../tile-grid.ts";

/** A country narrower than this many pixels gets a dot that the pointer can find. */
const SMALL_PIXELS = 6;

/** Cut from the base map's own atlas, so that the borders agree. An id is a place in `countries`. */
export function countryCutter(countries: readonly CountryRows[]) {
  const features = countries.map((country, id) => ({ id, cells: {}, country }));
  const byName = new Map(
    features.flatMap((feature) => feature.country.atlasNames.map((name) => [name, feature])),
  );

  return (atlas: Atlas, tile: TileAddress): FeatureTile => {
    const known = new Set(atlas.labels.map(({ name }) => name));
    const isUnseen = ({ atlasNames, main }: CountryRows) =>
      !atlasNames.some((name) => known.has(name)) ||
      spanOf(unrolledBox(main.envelope)) * TILE_SIZE * 2 ** tile.z < SMALL_PIXELS;
    const dots = features
      .filter(({ country }) => isUnseen(country))
      .map((feature) => placedAt(feature, feature.country.main.centroid));
    return {
      points: cutPoints(dots, tile),
      shapes: cutShapes(atlas.tiles, tile, ({ name }) => byName.get(name as string)),
    };
  };
}
