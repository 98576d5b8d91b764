import type { ContoursQuery } from "#shared/api/maps.ts";
import { wrapLongitude } from "#shared/geometry/mercator.ts";
import { Problem } from "#shared/problem.ts";
import { cutAtAntimeridian, traceLevel } from "#shared/surfaces/contours.ts";
import {
  DEFAULT_LEVEL_COUNT,
  MOST_LEVELS,
  parseLevels,
  roundLevels,
} from "#shared/surfaces/levels.ts";
import { valueRange, type Mesh } from "#shared/surfaces/mesh.ts";
import { formatCount, quote } from "#shared/wording.ts";
import { yieldToRequests } from "../../runtime/concurrency.ts";

const MOST_CONTOUR_POSITIONS = 2_000_000;
const ITEMS_PER_PIECE = 10_000;

/** The items of a JSON array, in pieces, so that a million small arrays never exist at once. */
function jsonItems(count: number, itemAt: (index: number) => string): Buffer[] {
  const pieces: Buffer[] = [];
  for (let start = 0; start < count; start += ITEMS_PER_PIECE) {
    const length = Math.min(ITEMS_PER_PIECE, count - start);
    const items = Array.from({ length }, (_, offset) => itemAt(start + offset));
    pieces.push(Buffer.from((start > 0 ? "," : "") + items.join()));
  }
  return pieces;
}

export function surfaceJson({ positions, values, triangles }: Mesh): Uint8Array {
  const vertexAt = (at: number) =>
    `[${wrapLongitude(positions[2 * at]!)},${positions[2 * at + 1]!},${values[at]!}]`;
  const triangleAt = (at: number) =>
    `[${triangles[3 * at]!},${triangles[3 * at + 1]!},${triangles[3 * at + 2]!}]`;
  return Buffer.concat([
    Buffer.from('{"vertices":['),
    ...jsonItems(values.length, vertexAt),
    Buffer.from('],"triangles":['),
    ...jsonItems(triangles.length / 3, triangleAt),
    Buffer.from("]}"),
  ]);
}

function requireLevels(text: string): number[] {
  const levels = parseLevels(text);
  if (levels) return levels;
  throw new Problem(
    400,
    "malformed-levels",
    `levels is ${quote(text)}. Give up to ${MOST_LEVELS} numbers with commas, such as 0,2.5,5.`,
  );
}

const tooIntricate = () =>
  new Problem(
    422,
    "contours-too-long",
    `These contours have over ${formatCount(MOST_CONTOUR_POSITIONS)} vertices. ` +
      "Ask for fewer levels, or filter the rows.",
  );

export async function contoursJson(mesh: Mesh, query: ContoursQuery): Promise<Uint8Array> {
  const [low, high] = valueRange(mesh);
  const levels = query.levels
    ? requireLevels(query.levels)
    : roundLevels(low, high, query.count ?? DEFAULT_LEVEL_COUNT);
  const features: string[] = [];
  let positionCount = 0;
  for (const level of levels.filter((each) => each >= low && each <= high)) {
    for (const coordinates of traceLevel(mesh, level, low).flatMap(cutAtAntimeridian)) {
      if ((positionCount += coordinates.length) > MOST_CONTOUR_POSITIONS) throw tooIntricate();
      const geometry = { type: "LineString", coordinates };
      features.push(JSON.stringify({ type: "Feature", properties: { level }, geometry }));
    }
    await yieldToRequests();
  }
  return Buffer.concat([
    Buffer.from(`{"type":"FeatureCollection","levels":[${levels.join()}],"features":[`),
    ...jsonItems(features.length, (index) => features[index]!),
    Buffer.from("]}"),
  ]);
}
