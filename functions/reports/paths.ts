import { verbs, type Matrix, type Path } from "./drawing.ts";

const { move, line, curve, close } = verbs;

export type Point = readonly [x: number, y: number];

export const radians = (degrees: number): number => (degrees * Math.PI) / 180;

export function linePath(x1: number, y1: number, x2: number, y2: number): Path {
  return [move, x1, y1, line, x2, y2];
}

export function polylinePath(points: readonly Point[]): Path {
  return points.flatMap(([x, y], index) => [index === 0 ? move : line, x, y]);
}

export function polygonPath(points: readonly Point[]): Path {
  return points.length === 0 ? [] : [...polylinePath(points), close];
}

export function rectanglePath(
  x: number,
  y: number,
  width: number,
  height: number,
  cornerRadius = 0,
): Path {
  const right = x + width;
  const bottom = y + height;
  const radius = Math.min(cornerRadius, width / 2, height / 2);
  if (radius <= 0) return [move, x, y, line, right, y, line, right, bottom, line, x, bottom, close];
  return [
    ...[move, x + radius, y],
    ...[line, right - radius, y],
    ...arcCurves(right - radius, y + radius, radius, radius, -90, 90),
    ...[line, right, bottom - radius],
    ...arcCurves(right - radius, bottom - radius, radius, radius, 0, 90),
    ...[line, x + radius, bottom],
    ...arcCurves(x + radius, bottom - radius, radius, radius, 90, 90),
    ...[line, x, y + radius],
    ...arcCurves(x + radius, y + radius, radius, radius, 180, 90),
    close,
  ];
}

/** Around the centre `x`, `y`. */
export function ellipsePath(x: number, y: number, radiusX: number, radiusY = radiusX): Path {
  return [...arcPath(x, y, radiusX, radiusY, 0, 360), close];
}

/** Around the centre `x`, `y`, from the angle `start` (0 is three o'clock) on by `sweep`. */
export function arcPath(
  x: number,
  y: number,
  radiusX: number,
  radiusY: number,
  start: number,
  sweep: number,
): Path {
  const angle = radians(start);
  return [
    ...[move, x + radiusX * Math.cos(angle), y + radiusY * Math.sin(angle)],
    ...arcCurves(x, y, radiusX, radiusY, start, sweep),
  ];
}

/** The curves of an arc whose start is the current point. */
function arcCurves(
  x: number,
  y: number,
  radiusX: number,
  radiusY: number,
  start: number,
  sweep: number,
): Path {
  const bounded = Math.max(-360, Math.min(360, sweep));
  // One Bézier curve follows a circle closely for a quarter turn at most.
  const count = Math.ceil(Math.abs(bounded) / 90);
  const step = radians(bounded) / count;
  const reach = (4 / 3) * Math.tan(step / 4);
  const path: number[] = [];
  for (let index = 0; index < count; index++) {
    const from = radians(start) + index * step;
    const to = from + step;
    path.push(
      curve,
      x + radiusX * (Math.cos(from) - reach * Math.sin(from)),
      y + radiusY * (Math.sin(from) + reach * Math.cos(from)),
      x + radiusX * (Math.cos(to) + reach * Math.sin(to)),
      y + radiusY * (Math.sin(to) - reach * Math.cos(to)),
      x + radiusX * Math.cos(to),
      y + radiusY * Math.sin(to),
    );
  }
  return path;
}

/** How many coordinates follow a verb. */
export function coordinateCount(verb: number): number {
  if (verb === curve) return 6;
  return verb === close ? 0 : 2;
}

export const identity: Matrix = [1, 0, 0, 1, 0, 0];

export const translation = (x: number, y: number): Matrix => [1, 0, 0, 1, x, y];

export const scaling = (x: number, y = x): Matrix => [x, 0, 0, y, 0, 0];

/** Clockwise, around `x`, `y`. */
export function rotation(degrees: number, x = 0, y = 0): Matrix {
  const cos = Math.cos(radians(degrees));
  const sin = Math.sin(radians(degrees));
  return [cos, sin, -sin, cos, x - cos * x + sin * y, y - sin * x - cos * y];
}

/** The transform of a group with `inner` inside a group with `outer`. */
export function multiply(outer: Matrix, inner: Matrix): Matrix {
  const [a, b, c, d] = outer;
  return [
    a * inner[0] + c * inner[1],
    b * inner[0] + d * inner[1],
    a * inner[2] + c * inner[3],
    b * inner[2] + d * inner[3],
    ...transformPoint(outer, inner[4], inner[5]),
  ];
}

export function transformPoint([a, b, c, d, e, f]: Matrix, x: number, y: number): Point {
  return [a * x + c * y + e, b * x + d * y + f];
}

export function transformPath(path: Path, matrix: Matrix): Path {
  const result: number[] = [];
  for (let at = 0; at < path.length;) {
    const verb = path[at++]!;
    result.push(verb);
    for (const end = at + coordinateCount(verb); at < end; at += 2) {
      result.push(...transformPoint(matrix, path[at]!, path[at + 1]!));
    }
  }
  return result;
}
