import fc from "fast-check";
import { expect, test } from "vitest";
import { Fonts } from "../../../functions/reports/fonts/font-set.ts";
import { readTables } from "../../../functions/reports/fonts/sfnt.ts";
import { blockFont, trueTypeFont } from "../../support/report-assets.ts";
import { drawingOf, SCRIPTS, text, written } from "../../support/report-specimen.ts";

const regular = new Fonts().typeface({});
const own = (bytes, more = {}) => [{ family: "Own", name: "own.ttf", bytes, ...more }];
const refusal = (code) => expect.objectContaining({ status: 422, code });
const warningsOf = async (...pages) =>
  (await written("pdf", drawingOf(...pages.map((words) => [text(words)])))).warnings;

test("figures line up in columns, and a line is as wide as its words", () => {
  expect(regular.width("1111", 10)).toBeCloseTo(regular.width("8080", 10));
  expect(regular.width("東京", 10)).toBeCloseTo(20);
  for (const line of SCRIPTS) {
    const parts = line.split(/(?= )/).map((part) => regular.width(part, 12));
    expect(parts.reduce((sum, width) => sum + width)).toBeCloseTo(regular.width(line, 12));
  }
});

test("accents and invisible characters take no room, and a tab is a space", () => {
  expect(regular.width("e\u0301q\u0303\u00ad\u200b\ufe0f\t", 10)).toBeCloseTo(
    regular.width("eq ", 10),
  );
});

test("no visible character is ever dropped", () => {
  const visible = (words) => words.replace(/[\s\x85\p{Default_Ignorable_Code_Point}]/gu, "");
  const unit = fc.oneof(
    fc.string({ unit: "binary", minLength: 1, maxLength: 1 }),
    fc.constantFrom(..."aiqẹиαか葛 \0\u0301\u0323\u0345\u3099\u20e3\u200d\ufe0f\u{e0100}\ud800"),
  );
  const property = fc.property(fc.string({ unit }), (words) => {
    const drawn = regular.glyphs(words).map((glyph) => glyph.text);
    expect(visible(drawn.join(""))).toBe(visible(words));
  });
  fc.assert(property, { seed: 10, numRuns: 300 });
});

test("Latin, Greek, Cyrillic, Japanese and common symbols bring no warning", async () => {
  expect(await warningsOf(...SCRIPTS, "1\u202f234\u00a0€ − … • ‰ № ▲ ▼ ◆ ✗ ± ≠ ∞")).toEqual([]);
});

test("a character that no font has is reported once, with its code point and its first page", async () => {
  expect(await warningsOf("Fine", "한 🦄 한", "한\u0007")).toEqual([
    {
      code: "missing-characters",
      detail: expect.stringMatching(
        /3 characters.*U\+D55C 한 \(page 2\), U\+1F984 🦄 \(page 2\), U\+0007 \(page 3\)\./,
      ),
    },
  ]);
});

test("a script that needs shaping is reported, even when a font has its letters", async () => {
  const { warnings } = await written(
    "xps",
    drawingOf([text("שם हिन्दी")]),
    {},
    own(blockFont("שם")),
  );
  expect(warnings).toEqual([
    {
      code: "unsupported-script",
      detail: expect.stringContaining("Hebrew (page 1), Devanagari (page 1)"),
    },
  ]);
});

test("a style that the owner's family lacks is drawn in the nearest, with a warning", () => {
  const fonts = new Fonts([
    ...own(blockFont("A")),
    ...own(trueTypeFont(), { bold: true, name: "bold.ttf" }),
  ]);
  const fontOf = (style) => fonts.typeface({ family: "Own", ...style }).glyphs("A")[0].font.name;
  expect([fontOf({}), fontOf({ bold: true })]).toEqual(["own.ttf", "bold.ttf"]);
  expect(fonts.warnings).toEqual([]);
  expect(fontOf({ bold: true, italic: true })).toBe("bold.ttf");
  expect(fonts.warnings).toMatchObject([{ code: "missing-font-style" }]);
});

test("an unknown family is refused with the choices", () => {
  expect(() => new Fonts().typeface({ family: "Arial" })).toThrow(/"Arial".*"Noto Sans"/);
});

test.each([0x2, 0x100, 0x200])("a font whose licence bits are %d is not embedded", (bits) => {
  expect(() => new Fonts(own(trueTypeFont(bits)))).toThrow(refusal("font-not-embeddable"));
});

test("a font that may be embedded for printing or editing is taken", () => {
  for (const bits of [0x4, 0x6, 0x8])
    expect(() => new Fonts(own(trueTypeFont(bits)))).not.toThrow();
});

test("a file that is no font, or half of one, is refused by name", () => {
  for (const bytes of [
    Buffer.alloc(0),
    Buffer.from("wOF2 and more"),
    trueTypeFont().subarray(0, 90_000),
  ]) {
    expect(() => new Fonts(own(bytes))).toThrow(refusal("invalid-font"));
    expect(() => new Fonts(own(bytes))).toThrow('"own.ttf"');
  }
});

test("damage to any table of a font gives a file or a clear error", async () => {
  const drawing = drawingOf([text("ABq\u0303", 20, 30, { family: "Own" })]);
  for (const sound of [trueTypeFont(), blockFont("AB")]) {
    for (const tag of readTables(sound).keys()) {
      for (const [format, filler] of [
        ["pdf", 0],
        ["xps", 0xff],
      ]) {
        const bytes = Buffer.from(sound);
        readTables(bytes).get(tag).fill(filler);
        const outcome = await (async () => written(format, drawing, {}, own(bytes)))().then(
          () => "written",
          (error) => error.code ?? error,
        );
        expect(["written", "invalid-font", "font-not-embeddable"], tag).toContain(outcome);
      }
    }
  }
});
