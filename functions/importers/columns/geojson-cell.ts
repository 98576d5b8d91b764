import type { Geometry } from "geojson";
import { isGeometry } from "#shared/geometry/validate.ts";

export function readGeometry(text: string): Geometry | undefined {
  if (!/^\s*\{/.test(text) || !text.includes('"type"')) return undefined;
  try {
    const value: unknown = JSON.parse(text);
    return isGeometry(value) ? value : undefined;
  } catch {
    return undefined;
  }
}
