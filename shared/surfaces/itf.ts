import type { Mesh } from "./mesh.ts";

const WGS_84 =
  'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],' +
  'PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]';

const HEADER_BYTES = 21;
const VERTEX_BYTES = 20;

/** A mesh in the Intermediate TIN Format, as `tin01`, which every reader of the format knows. */
export function writeItf({ positions, values, triangles }: Mesh): Uint8Array {
  const verticesAt = HEADER_BYTES + WGS_84.length;
  const trianglesAt = verticesAt + VERTEX_BYTES * values.length;
  const bytes = new Uint8Array(trianglesAt + triangles.byteLength);
  const view = new DataView(bytes.buffer);
  const writeText = (text: string, at: number) => bytes.set(new TextEncoder().encode(text), at);

  writeText("tin01", 0);
  [values.length, triangles.length / 3, verticesAt, WGS_84.length].forEach((number, index) =>
    view.setInt32(5 + 4 * index, number, true),
  );
  writeText(WGS_84, HEADER_BYTES);
  values.forEach((value, vertex) => {
    const at = verticesAt + VERTEX_BYTES * vertex;
    view.setFloat64(at, positions[2 * vertex]!, true);
    view.setFloat64(at + 8, positions[2 * vertex + 1]!, true);
    view.setFloat32(at + 16, value, true);
  });
  triangles.forEach((vertex, index) => view.setInt32(trianglesAt + 4 * index, vertex, true));
  return bytes;
}
