/** Red, green, blue and alpha, each a whole number from 0 to 255. */
export type Rgba = readonly [number, number, number, number];

/** Reads `#rgb`, `#rgba`, `#rrggbb` or `#rrggbbaa`. */
export function parseColor(hex: string): Rgba {
  const digits = hex.length > 5 ? hex.slice(1) : hex.slice(1).replace(/./g, "$&$&");
  const channel = (index: number) => parseInt(digits.slice(2 * index, 2 * index + 2) || "ff", 16);
  return [channel(0), channel(1), channel(2), channel(3)];
}

/** `#rrggbb`, or `#rrggbbaa` where it is not opaque. CSS, SVG and canvases all take it. */
export function toHex(color: Rgba): string {
  const channels = color[3] === 255 ? color.slice(0, 3) : color;
  return `#${channels.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
}

/** Weighs each end by its alpha, as CSS gradients do, so that fading out never turns grey. */
function mix(from: Rgba, to: Rgba, share: number): Rgba {
  const alpha = from[3] + (to[3] - from[3]) * share;
  const weight = alpha === 0 ? share : (to[3] * share) / alpha;
  const channel = (index: 0 | 1 | 2) =>
    Math.round(from[index] + (to[index] - from[index]) * weight);
  return [channel(0), channel(1), channel(2), Math.round(alpha)];
}

/** The colour at a position from 0 to 1 along evenly spaced colours. */
export function interpolate(colors: readonly Rgba[], position: number): Rgba {
  const place = position * (colors.length - 1);
  const before = Math.floor(place);
  return mix(colors[before]!, colors[before + 1] ?? colors[before]!, place - before);
}

/** Evenly spaced colours from one end of a ramp to the other. */
export const sample = (colors: readonly Rgba[], count: number): Rgba[] =>
  Array.from({ length: count }, (_, index) =>
    interpolate(colors, count === 1 ? 0.5 : index / (count - 1)),
  );
