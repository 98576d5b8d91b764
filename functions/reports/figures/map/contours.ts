import type { Contours } from "#shared/api/maps.ts";
import type { LayerOf } from "#shared/api/views/map.ts";
import {
  contourCutter,
  contourLabels,
  contourModel,
  LABEL_SIZE,
} from "#shared/maps/fields/contours.ts";
import { contoursQuery, polarNotices, valueColumn } from "#shared/maps/fields/mesh-layer.ts";
import { TILE_SIZE } from "#shared/maps/tile-grid.ts";
import { contoursJson } from "../../../maps/surfaces/answers.ts";
import { withMesh } from "../../../maps/surfaces/with-mesh.ts";
import type { Operation } from "../../drawing.ts";
import { multiply, rotation, translation } from "../../paths.ts";
import { BASELINE } from "../lettering.ts";
import { mapPalette } from "../theme.ts";
import { extentOfRows, type LayerKind, type LayerScene, type Stage } from "./layer.ts";
import { addStrokes, roundPen } from "./tile-paths.ts";
import { tilesIn } from "./tiles.ts";

/** What lines take in memory, for each character of their GeoJSON. */
const BYTES_PER_CHARACTER = 4;
const LABEL = { size: LABEL_SIZE, colour: mapPalette.text, anchor: 0.5, plate: mapPalette.land };

export const contours: LayerKind<LayerOf<"contours">> = async (layer, rows) => {
  const { state, sheet, locale } = rows;
  const column = valueColumn(layer, sheet);
  const extent = await extentOfRows(rows);
  const query = contoursQuery(layer, sheet, rows.query);
  const json = await withMesh(state, query, (mesh) => contoursJson(mesh, query));
  rows.hold(json.length * BYTES_PER_CHARACTER);
  const lines = JSON.parse(new TextDecoder().decode(json)) as Contours;
  const { style, notices, legend } = contourModel(layer, column, lines, "light", locale);
  const linesIn = contourCutter(lines, style);

  function paint({ view, lettering }: Stage): Operation[] {
    const strokes: Operation[] = [];
    const labels: Operation[] = [];
    for (const { address, ...place } of tilesIn(view)) {
      const side = TILE_SIZE * place.stretch;
      const levels = linesIn(address, side);
      for (const level of levels) {
        const path: number[] = [];
        addStrokes(path, level.lines, 1 / place.stretch, place);
        strokes.push({ kind: "path", path, pen: roundPen(level.color, style.lineWidth) });
      }
      if (!style.hasLabels) continue;
      const widthOf = (text: string) => lettering.width(text, LABEL_SIZE);
      for (const { text, x, y, angle } of contourLabels(levels, style, widthOf, side)) {
        const turn = rotation((angle * 180) / Math.PI);
        labels.push({
          kind: "group",
          operations: lettering.write(text, 0, BASELINE * LABEL_SIZE, LABEL),
          transform: multiply(translation(place.left + x, place.top + y), turn),
        });
      }
    }
    return [...strokes, ...labels];
  }
  const sceneOf = (stage: Stage): LayerScene => ({
    legends: (chips) => (legend ? [chips.titled(column.name, chips.colors(legend, column))] : []),
    notices: [...notices, ...polarNotices(extent)],
    paint: () => paint(stage),
  });
  return { box: extent.bbox, load: () => Promise.resolve(sceneOf) };
};
