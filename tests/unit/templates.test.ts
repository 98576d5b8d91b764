import fc from "fast-check";
import { expect, test } from "vitest";
import { parseTemplate, requireColumns, TemplateError } from "#shared/templates/parse.ts";
import { placeholderText, type Item } from "#shared/templates/values.ts";

const seeded = { seed: 7, numRuns: 500 };

const fill = (source: string, item: Item) =>
  parseTemplate(source)
    .map((part) => (typeof part === "string" ? part : placeholderText(part, item, String)))
    .join("");

const quake = {
  place: "Fiji",
  mag: 5.25,
  share: 0.5,
  day: "2024-03-01",
  time: "2024-03-01T23:30:00.000Z",
  "two words": 2,
  höhe: 3,
  none: null,
};

test.each([
  ["${item.place}: ${item.mag}", "Fiji: 5.25"],
  ["${ item.mag|0.0 }", "5.3"],
  ["${item.share | 0%}", "50%"],
  ['${item.mag | 0 "}"}', "5 }"],
  ["${item.day | d mmm yyyy}", "1 Mar 2024"],
  ["${item.time | yyyy-mm-dd hh:mm}", "2024-03-01 23:30"],
  ["${item.place | 0.0}", "Fiji"],
  ["${item['two words']} ${item[\"two words\"]} ${item.höhe}", "2 2 3"],
  ["(${item.none | 0.0})", "()"],
  ["$5 {a} \\${item.mag}", "$5 {a} ${item.mag}"],
  ["${item.constructor}${item.__proto__}", ""],
])("%s gives %j", (source, text) => {
  expect(fill(source, quake)).toBe(text);
});

test.each([
  ["a ${item.mag", "At character 3: this ${ has no closing }."],
  ["${item.mag | 0.0", "At character 1: this ${ has no closing }."],
  ["${alert(1)}", 'At character 3: expected "item"'],
  ["${items.mag}", 'At character 3: expected "item"'],
  ["${item}", "At character 7: expected a column"],
  ["${item.mag * 2}", 'At character 12: expected "}"'],
  ["${item.place.toString()}", "A template cannot calculate."],
  ["${item.mag | }", "At character 14: expected a format"],
  ["${item.mag | 0;0;0;0;0}", "At character 14: expected a format"],
])("%s is refused with its place", (source, message) => {
  expect(() => parseTemplate(source)).toThrow(message);
});

test("an unknown column is named, with those that there are", () => {
  expect(() => requireColumns(parseTemplate("${item.a} ${item.c}"), ["a", "b"])).toThrow(
    'At character 11: there is no column "c". There are: a, b.',
  );
});

const pieces = fc.constantFrom(
  "${",
  "}",
  "item",
  ".",
  "mag",
  "|",
  "0.0",
  '"',
  "[",
  "]",
  "\\",
  " ",
  "$",
  ";",
);
const sources = fc
  .array(fc.oneof(pieces, fc.constant("${item.mag"), fc.string({ maxLength: 2 })))
  .map((parts) => parts.join(""));

test("any text is either a template, or refused at a place within it", () => {
  const check = (source: string) => {
    try {
      return typeof fill(source, quake) === "string";
    } catch (error) {
      return (
        error instanceof TemplateError && error.position >= 0 && error.position <= source.length
      );
    }
  };
  fc.assert(fc.property(sources, check), seeded);
});

test("a value is never read as a template", () => {
  fc.assert(
    fc.property(sources, (value) => fill("<${item.value}>", { ...quake, value }) === `<${value}>`),
    seeded,
  );
});

test("any text stays as it is once its placeholders are escaped", () => {
  fc.assert(
    fc.property(
      sources,
      (text) =>
        fill(
          text.replaceAll("${", () => "\\${"),
          quake,
        ) === text,
    ),
    seeded,
  );
});
