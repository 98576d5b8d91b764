import type { Position } from "geojson";
import type { Bbox } from "../api/common.ts";
import type { LonLat, Placement } from "../api/maps.ts";
import { boxAround, unrolledBox } from "./bounds.ts";
import { wrapLongitude } from "./mercator.ts";
import { middleOf, signedArea, turnsTowards, type Part } from "./parts.ts";

/** A centre of mass, in the plane of longitude and latitude. */
interface Mass {
  x: number;
  y: number;
  weight: number;
}

/** A part within this many degrees of the main ones is one of them: Corsica, but not Madeira. */
const NEAR = 3;
/** A large part may be farther: both halves of Malaysia are main, and Alaska is not. */
const NEAR_IF_LARGE = 10;
const LARGE_SHARE = 1 / 3;
/** Chains of islands are followed this many times over. */
const MOST_PASSES = 8;

function combined(masses: readonly Mass[]): Mass {
  const [{ x, y }] = masses as [Mass];
  let [sumX, sumY, weight] = [0, 0, 0];
  for (const mass of masses) {
    sumX += (mass.x - x) * mass.weight;
    sumY += (mass.y - y) * mass.weight;
    weight += mass.weight;
  }
  return weight === 0 ? { x, y, weight } : { x: x + sumX / weight, y: y + sumY / weight, weight };
}

function ringMass(ring: Position[], isHole: boolean): Mass {
  const [x, y] = ring[0] as [number, number];
  const area = signedArea(ring);
  if (area === 0) return { x, y, weight: 0 };
  let [sumX, sumY] = [0, 0];
  for (let index = 2; index < ring.length; index++) {
    const [fromX, fromY] = [ring[index - 1]![0]! - x, ring[index - 1]![1]! - y];
    const [toX, toY] = [ring[index]![0]! - x, ring[index]![1]! - y];
    const cross = fromX * toY - toX * fromY;
    sumX += (fromX + toX) * cross;
    sumY += (fromY + toY) * cross;
  }
  const weight = Math.abs(area) * (isHole ? -1 : 1);
  return { x: x + sumX / (6 * area), y: y + sumY / (6 * area), weight };
}

function pathMass(path: Position[]): Mass {
  const edges = (path as LonLat[]).map(([x, y], index) => {
    const [fromX, fromY] = (path[index - 1] ?? path[0]) as LonLat;
    return { x: (x + fromX) / 2, y: (y + fromY) / 2, weight: Math.hypot(x - fromX, y - fromY) };
  });
  return combined(edges);
}

const weighings: ((part: Part) => Mass)[] = [
  ({ kind, paths }) =>
    kind === "area"
      ? combined(paths.map((ring, index) => ringMass(ring, index > 0)))
      : { x: 0, y: 0, weight: 0 },
  ({ paths }) => pathMass(paths[0]!),
  ({ box }) => ({ x: box[0], y: box[1], weight: 1 }),
];

interface Weighed extends Mass {
  part: Part;
}

/** By area; where no part has any, by length; and failing that, each the same. */
function weigh(parts: readonly Part[]): Weighed[] {
  for (const weighing of weighings) {
    const masses = parts.map((part) => ({ ...weighing(part), part }));
    if (masses.some(({ weight }) => weight > 0)) return masses;
  }
  return [];
}

function place(masses: readonly Weighed[]): Placement {
  const envelope = boxAround(masses.map(({ part }) => part.box))!;
  const middle = middleOf(unrolledBox(envelope));
  const { x, y } = combined(
    masses
      .filter(({ weight }) => weight > 0)
      .map((mass) => ({ ...mass, x: mass.x + turnsTowards(middleOf(mass.part.box), middle) })),
  );
  return { envelope, centroid: [wrapLongitude(x), y] };
}

/** A degree of longitude shrinks towards the poles. */
const trueSize = ({ weight, y }: Mass): number => weight * Math.cos((y * Math.PI) / 180);

const gapBetween = (a: Bbox, b: Bbox): number =>
  Math.hypot(Math.max(a[0] - b[2], b[0] - a[2], 0), Math.max(a[1] - b[3], b[1] - a[3], 0));

/** The largest part first, and then those that belong with it. */
function mainParts(masses: readonly Weighed[]): Weighed[] {
  const largest = masses.reduce(
    (a, b) => (b.weight > 0 && trueSize(b) > trueSize(a) ? b : a),
    masses.find(({ weight }) => weight > 0)!,
  );
  const main = new Set([largest]);
  let reach = largest.part.box;
  for (let pass = 0, before = 0; pass < MOST_PASSES && main.size > before; pass++) {
    before = main.size;
    for (const mass of masses) {
      const [west, south, east, north] = mass.part.box;
      const turns = turnsTowards(middleOf(mass.part.box), middleOf(reach));
      const isLarge = trueSize(mass) >= trueSize(largest) * LARGE_SHARE;
      const gap = gapBetween(reach, [west + turns, south, east + turns, north]);
      if (gap > (isLarge ? NEAR_IF_LARGE : NEAR)) continue;
      main.add(mass);
      reach = [
        Math.min(reach[0], west + turns),
        Math.min(reach[1], south),
        Math.max(reach[2], east + turns),
        Math.max(reach[3], north),
      ];
    }
  }
  return [...main];
}

/** The envelope and centroid of a shape, which must have a part. */
export const placementOf = (parts: readonly Part[]): Placement => place(weigh(parts));

/** The same without its far parts, which would put France in the Atlantic. */
export function mainPlacementOf(parts: readonly Part[]): Placement & { largest: Part } {
  const main = mainParts(weigh(parts));
  return { ...place(main), largest: main[0]!.part };
}
