import { describe, expect, test } from "vitest";
import { colorScaleSchema, type ColorScaleDefinition } from "#shared/api/views/scales.ts";
import { colorScale } from "#shared/scales/color.ts";
import { domainOf } from "#shared/scales/domain.ts";
import { toHex } from "#shared/scales/rgba.ts";
import { sizeScale } from "#shared/scales/size.ts";

const values = [1, 10, 100, 1_000, 10_000];
const primaries = ["#ff0000", "#00ff00", "#0000ff"];
const [RED, GREEN, BLUE] = primaries;

function colorsOf(definition: ColorScaleDefinition, all: unknown[], asked = all) {
  const scale = colorScale(definition, domainOf(all, 3));
  return asked
    .map((value, index) => scale.colorOf(value, index))
    .map((rgba) => rgba && toHex(rgba));
}

describe("sizes", () => {
  test.each([
    ["linear", [0, 25, 50, 100], [10, 15, 20, 30]],
    ["log", values, [10, 15, 20, 25, 30]],
    ["raw", [0, 2.5, 80, -3, null, 1e9], [0, 2.5, 80, 0, 0, 500]],
    ["log", [-1, 0, null, 1, 100], [10, 10, 10, 10, 30]],
    ["log", [-1, 0], [10, 10]],
    ["linear", [7, 7, null], [20, 20, 10]],
    ["linear", [-1e308, 0, 1e308], [10, 20, 30]],
    ["linear", ["2024-01-01", "2024-01-02", "2024-01-05"], [10, 15, 30]],
  ] as const)("%s sizes of %j are %j", (type, all, sizes) => {
    const { sizeOf } = sizeScale({ type, smallest: 10, largest: 30 }, domainOf(all));
    expect(all.map(sizeOf)).toEqual(sizes.map((size) => expect.closeTo(size, 9)));
  });

  test("without a scale the value is the size", () => {
    expect(sizeScale(undefined, domainOf(values)).sizeOf(17)).toBe(17);
  });

  test("a legend has both ends and a round value between", () => {
    const { stops } = sizeScale({ type: "linear" }, domainOf([3, 97]));
    expect(stops.map(({ value }) => value)).toEqual([3, 50, 97]);
    expect(stops.map(({ size }) => size)).toEqual([4, 14, 24]);
  });
});

describe("colours", () => {
  const palette = primaries;
  const blended = [RED, "#808000", GREEN, "#008080", BLUE];

  test.each<[ColorScaleDefinition, unknown[], unknown[]]>([
    [{ type: "index", palette }, values, [RED, GREEN, BLUE, RED, GREEN]],
    [{ type: "index", palette, mode: "interpolate" }, values, blended],
    [{ type: "linear", palette }, [0, 25, 50, 75, 100], blended],
    [{ type: "linear", palette, reverse: true }, [0, 100], [BLUE, RED]],
    [{ type: "log", palette }, [1, 100, 10_000, 0, -5], [RED, GREEN, BLUE, undefined, undefined]],
    [
      { type: "linear", palette, mode: "select" },
      [0, 29, 30, 60, 90],
      [RED, RED, GREEN, BLUE, BLUE],
    ],
    [
      { type: "log", palette, mode: "select" },
      [1, 9, 10, 100, 1_000],
      [RED, RED, GREEN, BLUE, BLUE],
    ],
    [
      { type: "log", palette, min: 10, max: 1_000 },
      values,
      [undefined, RED, GREEN, BLUE, undefined],
    ],
    [{ type: "linear", palette, min: 500 }, [1, 2], [undefined, undefined]],
    [{ type: "linear", palette }, [5, 5, null, "n/a"], [GREEN, GREEN, undefined, undefined]],
    [{ type: "quantiles", palette }, [1, 2, 3, 4, 5, 900], [RED, RED, GREEN, GREEN, BLUE, BLUE]],
    [{ type: "quantiles", palette }, [1, 1, 1, 1, 5, 9], [RED, RED, RED, RED, BLUE, BLUE]],
    [{ type: "linear", palette: ["#0000", "#f00"] }, [0, 1, 2], ["#00000000", "#ff000080", RED]],
    [
      { type: "categories", palette: ["#f00", "#0f0"], assigned: [{ value: "d", color: "#00f" }] },
      ["a", "b", "b", "c", "d", null],
      [GREEN, RED, RED, "#8d969e", BLUE, undefined],
    ],
  ])("%j colours %j", (definition, all, colors) => {
    expect(colorScaleSchema.parse(definition)).toEqual(definition);
    expect(colorsOf(definition, all)).toEqual(colors);
  });

  test("a value beyond the domain, but within the bounds, takes the nearest end", () => {
    expect(colorsOf({ type: "linear", palette }, [0, 1], [-5, 5])).toEqual([RED, BLUE]);
  });

  test.each(["select", "interpolate"] as const)("the table of %s agrees with the scale", (mode) => {
    const scale = colorScale({ type: "log", mode, min: 2, max: 900 }, domainOf(values), "dark");
    const { colors, entryOf } = scale.lookupTable!();
    expect([NaN, 0, 1.9, 901].map(entryOf)).toEqual([-1, -1, -1, -1]);
    for (let value = 2; value <= 900; value++) {
      const entry = 4 * entryOf(value);
      const gaps = scale.colorOf(value)!.map((part, at) => Math.abs(part - colors[entry + at]!));
      expect(Math.max(...gaps)).toBeLessThanOrEqual(1);
    }
  });

  test("a logarithmic scale without positive values says that it is empty", () => {
    expect(colorScale({ type: "log" }, domainOf([0, -1])).legend).toEqual({ kind: "empty" });
  });

  test.each([
    { type: "linear", min: 2, max: 1 },
    { type: "linear", palette: ["red"] },
    { type: "linear", palette: [] },
    { type: "index", min: 1 },
  ])("%j is refused", (definition) => {
    expect(colorScaleSchema.safeParse(definition).success).toBe(false);
  });
});
