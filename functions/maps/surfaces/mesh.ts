import type { MeshQuery } from "#shared/api/maps.ts";
import { Problem } from "#shared/problem.ts";
import type { Mesh } from "#shared/surfaces/mesh.ts";
import { mergeRepeated, triangulate, withoutLongEdges } from "#shared/surfaces/triangulate.ts";
import { plural, quote } from "#shared/wording.ts";
import { pack, Unpacker } from "../../bases/packing.ts";
import type { Frame } from "../../queries/frame.ts";
import { memory } from "../../runtime/memory.ts";
import { dataBlobs } from "../../storage/blobs.ts";
import { unlessMissing } from "../../storage/calls.ts";
import { requireSheet, type SheetState } from "../../workbooks/state.ts";
import { storeSurfaceFile, surfaceBlob } from "./files.ts";
import { readPoints, type RowPoints } from "./points.ts";
import { importedTriangles, suppliedTriangles } from "./supplied.ts";

/** Below this, triangulating again is quicker than fetching. */
const FEWEST_POINTS_STORED = 1_000;

/** Stored under the positions alone, so it serves every value column and outlives other edits. */
function storedTriangulation({ sheet }: Frame, positions: Float64Array): Promise<Uint32Array> {
  const blob = surfaceBlob(sheet.base.id, "triangles", positions);
  // A base without rows has no files, so clean-up would never look for this one.
  const isStored = positions.length / 2 >= FEWEST_POINTS_STORED && sheet.base.rowCount > 0;
  const load = async () => {
    const packed = isStored && (await unlessMissing(dataBlobs.read(blob)));
    if (packed) return new Unpacker(packed).uint32s();
    const triangles = triangulate(positions);
    if (isStored) await storeSurfaceFile(blob, pack({}, [triangles]));
    return triangles;
  };
  return memory().cached(blob, load, ({ byteLength }) => byteLength);
}

async function delaunayMesh(frame: Frame, points: RowPoints, { value }: MeshQuery): Promise<Mesh> {
  const distinct = mergeRepeated(points);
  if (distinct.values.length < 3) {
    throw new Problem(
      422,
      "too-few-points",
      `A surface needs a value in ${quote(value)} at three different places, and these rows have ` +
        `one at ${plural(distinct.values.length, "place")}. Add points, or widen the filter.`,
    );
  }
  const triangles = await storedTriangulation(frame, distinct.positions);
  if (triangles.length > 0) return { ...distinct, triangles };
  throw new Problem(
    422,
    "collinear-points",
    "The points all lie on one line, so they enclose no surface. Add a point beside the line.",
  );
}

async function suppliedMesh(frame: Frame, points: RowPoints, sheet: SheetState, query: MeshQuery) {
  const triangles = await suppliedTriangles(frame, points, sheet, query.firstVertex ?? 0);
  if (triangles.length > 0) {
    return { positions: points.positions, values: points.values, triangles };
  }
  throw new Problem(
    422,
    "too-few-points",
    `No triangle of ${quote(sheet.name)} has a value in ${quote(query.value)} at all three ` +
      "corners. Widen the filter, or use Delaunay's triangles.",
  );
}

function triangleSheet({ workbook, sheet }: Frame, { triangles }: MeshQuery) {
  if (triangles === undefined) return importedTriangles(workbook, sheet);
  return triangles === "_delaunay" ? undefined : requireSheet(workbook, triangles, 400);
}

/** The surface of a query's rows. It has at least one triangle. */
export async function meshOf(frame: Frame, query: MeshQuery): Promise<Mesh> {
  const supplier = triangleSheet(frame, query);
  const points = await readPoints(frame, query);
  const mesh = await (supplier
    ? suppliedMesh(frame, points, supplier, query)
    : delaunayMesh(frame, points, query));
  if (query.maxEdge === undefined) return mesh;

  const trimmed = withoutLongEdges(mesh, query.maxEdge);
  if (trimmed.triangles.length > 0) return trimmed;
  const detail = `Every triangle has an edge longer than ${query.maxEdge} km. Allow longer edges.`;
  throw new Problem(422, "edges-too-long", detail);
}
