import type { LonLat } from "../api/maps.ts";
import { valueRange, type Mesh } from "./mesh.ts";

/** Two numbers for each triangle that the level crosses: the edges by which it enters and leaves. */
function crossedEdges({ values, triangles }: Mesh, isAbove: Uint8Array): number[] {
  const edges: number[] = [];
  const cross = (from: number, to: number) => {
    if (isAbove[from] === isAbove[to]) return;
    edges.push(isAbove[from] ? to * values.length + from : from * values.length + to);
  };
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [triangles[at]!, triangles[at + 1]!, triangles[at + 2]!];
    if (isAbove[a] === isAbove[b] && isAbove[b] === isAbove[c]) continue;
    cross(a, b);
    cross(b, c);
    cross(c, a);
  }
  return edges;
}

/** For each end of a segment, the end of the next triangle's that meets it, or -1. */
function pairEnds(edges: readonly number[]): Int32Array {
  const partners = new Int32Array(edges.length).fill(-1);
  const waiting = new Map<number, number>();
  edges.forEach((edge, end) => {
    const other = waiting.get(edge);
    if (other === undefined) return void waiting.set(edge, end);
    waiting.delete(edge);
    partners[end] = other;
    partners[other] = end;
  });
  return partners;
}

function crossing({ positions, values }: Mesh, edge: number, level: number): LonLat {
  const [below, above] = [Math.floor(edge / values.length), edge % values.length];
  const share = (level - values[below]!) / (values[above]! - values[below]!);
  const along = (axis: number) => {
    const [from, to] = [positions[2 * below + axis]!, positions[2 * above + axis]!];
    return share === 1 ? to : from + share * (to - from);
  };
  return [along(0), along(1)];
}

/**
 * The lines along which a mesh has a value, each as long as it can be. A vertex at the very level
 * counts as above it, so lines through vertices neither fork nor break.
 */
export function traceLevel(mesh: Mesh, level: number, lowest = valueRange(mesh)[0]): LonLat[][] {
  const isAbove = new Uint8Array(mesh.values.length);
  // Nothing lies below the lowest value, so its line is found from the other side.
  mesh.values.forEach((value, vertex) => {
    isAbove[vertex] = Number(level === lowest ? value > level : value >= level);
  });
  const edges = crossedEdges(mesh, isAbove);
  const partners = pairEnds(edges);
  const isTraced = new Uint8Array(edges.length / 2);
  const lines: LonLat[][] = [];

  const follow = (start: number) => {
    if (isTraced[start >>> 1]) return;
    const line = [crossing(mesh, edges[start]!, level)];
    for (let end = start; end >= 0 && !isTraced[end >>> 1]; end = partners[end ^ 1]!) {
      isTraced[end >>> 1] = 1;
      const [next, last] = [crossing(mesh, edges[end ^ 1]!, level), line.at(-1)!];
      if (next[0] !== last[0] || next[1] !== last[1]) line.push(next);
    }
    if (line.length > 1) lines.push(line);
  };
  // Open lines first, each from an end. What is left are loops.
  partners.forEach((partner, end) => {
    if (partner === -1) follow(end);
  });
  for (let end = 0; end < edges.length; end += 2) follow(end);
  return lines;
}

/** Cuts an unrolled line where it passes 180, as GeoJSON asks. */
export function cutAtAntimeridian(line: LonLat[]): LonLat[][] {
  if (line.every(([longitude]) => longitude <= 180)) return [line];
  const pieces: LonLat[][] = [];
  let side: number | undefined;
  const addEdge = (from: LonLat, to: LonLat) => {
    const turn = from[0] + to[0] > 360 ? 360 : 0;
    if (turn !== side) pieces.push([[from[0] - turn, from[1]]]);
    side = turn;
    pieces.at(-1)!.push([to[0] - turn, to[1]]);
  };
  for (let index = 1; index < line.length; index++) {
    const [from, to] = [line[index - 1]!, line[index]!];
    if ((from[0] - 180) * (to[0] - 180) >= 0) {
      addEdge(from, to);
      continue;
    }
    const cut: LonLat = [180, from[1] + ((180 - from[0]) / (to[0] - from[0])) * (to[1] - from[1])];
    addEdge(from, cut);
    addEdge(cut, to);
  }
  return pieces;
}
