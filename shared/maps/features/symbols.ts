import type { SymbolName } from "../choices.ts";

export type Vertex = readonly [x: number, y: number];

/** Clockwise on screen, from `turn` of a full turn past the top. The radii are taken in turn. */
function around(count: number, radii: number[], turn = 0): Vertex[] {
  return Array.from({ length: count }, (_, index) => {
    const angle = 2 * Math.PI * (turn + index / count);
    const radius = radii[index % radii.length]!;
    return [radius * Math.sin(angle), -radius * Math.cos(angle)];
  });
}

const polygon = (sides: number, turn = 0) => around(sides, [1], turn);
const star = (points: number, innerRadius: number) => around(2 * points, [1, innerRadius]);

/** Where the edges of a star meet that joins every second corner of a regular polygon. */
const crossing = (points: number) => Math.cos((2 * Math.PI) / points) / Math.cos(Math.PI / points);

/** Each symbol's corners, on and within the circle of radius 1 around its position. */
export const symbolVertices: Record<Exclude<SymbolName, "circle">, Vertex[]> = {
  triangle: polygon(3, 1 / 2),
  pyramid: polygon(3),
  square: polygon(4, 1 / 8),
  diamond: polygon(4),
  pentagon: polygon(5),
  hexagon: polygon(6),
  tetragram: star(4, 0.4),
  pentagram: star(5, crossing(5)),
  hexagram: star(6, crossing(6)),
};
