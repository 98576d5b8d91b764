import type { Look } from "#shared/maps/features/layer-style.ts";
import { featureModel } from "#shared/maps/features/model.ts";
import { extentNotices } from "#shared/maps/features/notices.ts";
import type { LayerNotice } from "#shared/maps/notice.ts";
import { legendOf, type Drawing, type Stage } from "../layer.ts";
import { FeatureCanvas } from "./feature-canvas.ts";
import FeatureLegend from "./FeatureLegend.svelte";
import { markerNamed } from "./markers.svelte.ts";
import type { Scene } from "./scene.ts";
import type { FeatureSource } from "./source.ts";

/** A marker that does not name its columns gets no more than these. */
const MOST_MARKER_COLUMNS = 20;

/** Draws points, lines and polygons, with their legend and notices. */
export async function drawFeatures(
  look: Look,
  source: FeatureSource,
  stage: Stage,
): Promise<Drawing> {
  const { palette, signal, report } = stage;
  const { columns, rowCount } = source;
  const marker = markerNamed(look.marker)?.marker;
  const plain = columns.filter(({ type }) => type !== "geometry").map(({ id }) => id);
  const markerColumns = marker && (marker.columns ?? plain.slice(0, MOST_MARKER_COLUMNS));
  const { style, needs, notices, legendFor } = await featureModel(
    look,
    { columns, rowCount, domain: (column, scale) => source.domain(column, scale, signal) },
    { palette, markerColumns },
  );

  let placeNotices: LayerNotice[] = [];
  let painted: Scene | undefined;

  function describe() {
    const legend = legendFor(painted?.marks ?? []);
    report({
      legend: legend && legendOf(FeatureLegend, legend),
      notices: [...placeNotices, ...notices],
    });
  }

  const canvas = new FeatureCanvas(stage, source.tiles(needs), { ...style, marker }, (scene) => {
    painted = scene;
    describe();
  });
  source.extent(signal).then(
    (extent) => {
      placeNotices = extentNotices(extent);
      describe();
    },
    // Whatever keeps the extent away also fails the tiles, which say so.
    () => undefined,
  );
  return canvas;
}
