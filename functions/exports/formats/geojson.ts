import { rowGeometry } from "#shared/geometry/row-geometry.ts";
import type { Cell } from "#shared/values/cell.ts";
import type { Exporter } from "../exporter.ts";
import { jsonArray, objectWriter } from "../json-text.ts";

export const geojson: Exporter = {
  mediaType: "application/geo+json",
  async *write([table]) {
    const { columns, placing } = table!;
    const shapes = placing.filter(({ type }) => type === "geometry");
    const properties = columns.filter(({ number }) => number !== shapes[0]?.number);
    const writeProperties = objectWriter(properties);
    const writeWithShapeText = objectWriter([...properties, ...shapes]);

    const writeFeature = (row: Cell[]) => {
      const place = row.slice(properties.length);
      // Text that did not fit the geometry column would otherwise be lost.
      const write = typeof place[0] === "string" ? writeWithShapeText : writeProperties;
      const geometry = JSON.stringify(rowGeometry(place));
      return `{"type":"Feature","geometry":${geometry},"properties":${write(row)}}`;
    };
    yield '{"type":"FeatureCollection","features":';
    yield* jsonArray(table!.rows([...properties, ...placing]), writeFeature);
    yield "}\n";
  },
};
