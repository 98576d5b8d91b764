// Apart from the schemas, so that the site can list them without loading zod.

export const symbolNames = [
  "circle",
  "triangle",
  "pyramid",
  "square",
  "diamond",
  "pentagon",
  "hexagon",
  "tetragram",
  "pentagram",
  "hexagram",
] as const;
export type SymbolName = (typeof symbolNames)[number];

export const collisionModes = ["none", "fade", "omit", "fade-shift", "omit-shift"] as const;
export type CollisionMode = (typeof collisionModes)[number];

export const MOST_LAYERS = 16;
export const MOST_TILE_SOURCES = 8;
export const MAX_ZOOM = 19;
