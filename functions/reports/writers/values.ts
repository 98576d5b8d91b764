import type { Colour, Gradient, GradientStop, Matrix, Pen } from "../drawing.ts";

/** Far off any page, and short of where numbers are written with an exponent. */
const FARTHEST = 1e7;

/** In a form that both formats read. */
export function decimal(value: number, steps = 1000): number {
  if (Number.isNaN(value)) throw new Error("A drawing has a length that is not a number.");
  return Math.round(Math.max(-FARTHEST, Math.min(FARTHEST, value)) * steps) / steps;
}

export const matrixNumbers = (matrix: Matrix): number[] =>
  matrix.map((value) => decimal(value, 1e6));

/** Each from 0 to 255. */
export type Rgba = readonly [red: number, green: number, blue: number, alpha: number];

export function parseColour(colour: Colour): Rgba {
  if (/^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(colour)) {
    const digits = colour.length > 5 ? colour.slice(1) : colour.slice(1).replace(/./g, "$&$&");
    const [red = 0, green = 0, blue = 0, alpha = 255] = Buffer.from(digits, "hex");
    return [red, green, blue, alpha];
  }
  if (!/^rgba?\(/.test(colour)) throw new Error(`A drawing has the colour "${colour}".`);
  const [red = 0, green = 0, blue = 0, alpha = 1] = colour.match(/[\d.]+/g)?.map(Number) ?? [];
  const byte = (value: number) => Math.min(255, Math.round(value));
  return [byte(red), byte(green), byte(blue), byte(alpha * 255)];
}

/** In order, with one at 0 and one at 1. */
export function fullStops({ stops }: Gradient): GradientStop[] {
  const inner = stops
    .map(({ offset, colour }) => ({ offset: Math.max(0, Math.min(1, decimal(offset))), colour }))
    .sort((one, other) => one.offset - other.offset);
  const first = inner[0] ?? { offset: 0, colour: "#0000" };
  const last = inner.at(-1) ?? first;
  return [
    ...(first.offset > 0 ? [{ ...first, offset: 0 }] : []),
    ...inner,
    ...(last.offset < 1 ? [{ ...last, offset: 1 }] : []),
  ];
}

/** A gradient without length, which readers treat each in their own way, is its last colour. */
export function simplified(gradient: Gradient): Gradient | Colour {
  const length =
    gradient.kind === "radial"
      ? gradient.radius
      : Math.hypot(gradient.x2 - gradient.x1, gradient.y2 - gradient.y1);
  return length > 0.01 && gradient.stops.length > 1 ? gradient : fullStops(gradient).at(-1)!.colour;
}

/** Pairs of a dash and a gap, or none for a solid line. */
export function dashesOf({ dash = [] }: Pen): readonly number[] {
  if (!dash.some((length) => decimal(length) > 0)) return [];
  return dash.length % 2 === 0 ? dash : [...dash, ...dash];
}

/** PDF would draw a pen without width as a hairline, and XPS not at all. */
export const visiblePen = (pen: Pen | undefined): Pen | undefined =>
  pen && pen.width > 0 ? pen : undefined;

/** Works a value out once for each key. */
export function memoised<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new Map<Key, Value>();
  return (key) => {
    let value = made.get(key);
    if (value === undefined) made.set(key, (value = make(key)));
    return value;
  };
}
