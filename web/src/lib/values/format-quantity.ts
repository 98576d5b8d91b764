export { countOf } from "#shared/values/count-of.ts";

const BYTE_UNITS = ["byte", "kilobyte", "megabyte", "gigabyte"];

const counts = new Intl.NumberFormat();

/** As `toLocaleString`, which is too slow for every row of a grid that scrolls. */
export const formatCount = (count: number): string => counts.format(count);

export function formatBytes(bytes: number): string {
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), BYTE_UNITS.length - 1);
  return (bytes / 1000 ** power).toLocaleString(undefined, {
    style: "unit",
    unit: BYTE_UNITS[power],
    unitDisplay: power === 0 ? "long" : "short",
    maximumFractionDigits: 1,
  });
}
