export const MOST_LEVELS = 100;
export const DEFAULT_LEVEL_COUNT = 10;

/** Numbers with commas between them, ascending. Nothing where the text is anything else. */
export function parseLevels(text: string): number[] | undefined {
  const levels = text.split(",").map((part) => (part.trim() === "" ? NaN : Number(part)));
  const isValid = levels.every(Number.isFinite) && levels.length <= MOST_LEVELS;
  return isValid ? [...new Set(levels)].sort((a, b) => a - b) : undefined;
}

/** About `count` round numbers that lie strictly between `low` and `high`. */
export function roundLevels(low: number, high: number, count: number): number[] {
  const rough = high / (count + 1) - low / (count + 1);
  if (!(rough > 0)) return [];
  const power = 10 ** Math.floor(Math.log10(rough));
  const miss = (step: number) => Math.abs(Math.log(step / rough));
  const step = [1, 2, 5, 10]
    .map((factor) => factor * power)
    .reduce((a, b) => (miss(b) < miss(a) ? b : a));
  const first = Math.floor(low / step);
  const levels = Array.from({ length: 2 * count + 4 }, (_, index) =>
    Number(((first + index) * step).toPrecision(15)),
  );
  const between = [...new Set(levels)].filter((level) => level > low && level < high);
  return between.length > 0 ? between : [low / 2 + high / 2];
}
