import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { z } from "zod";
import { reportDefinitionSchema } from "#shared/api/reports/definition.ts";
import { elementKinds } from "#shared/api/reports/elements.ts";
import * as builder from "#shared/reports/builder.ts";

const faultOf = (definition) => {
  const { path, message } = reportDefinitionSchema.safeParse(definition).error!.issues[0]!;
  return `${path.join(".")}: ${message}`;
};
const holding = (element) => ({ sections: [{ content: [element] }] });

test.each([
  [{ kind: "txt" }, /0\.kind: .*one of text, heading/],
  [{ kind: "text", text: ["a", { text: "b", bold: 3 }] }, /0\.text\.1\.bold: .*boolean/],
  [{ kind: "text", text: "a", colour: "#000" }, /0\.colour: There is no member/],
  [{ kind: "text", text: "a", link: "javascript:x" }, /0\.link: Start a link with/],
  [{ kind: "gap", height: "3 feet" }, /0\.height: .*"12mm"/],
  [{ kind: "gap", height: "101%" }, /0\.height: .*100%/],
  [{ kind: "gap", padding: { top: true } }, /0\.padding\.top: .*points/],
  [{ kind: "gap", style: { font: "Arial" } }, /0\.style\.font: .*Noto Sans/],
  [
    { kind: "table", rows: [{ cells: [{ content: [{ kind: "rule", pen: 1 }] }] }] },
    /0\.rows\.0\.cells\.0\.content\.0\.pen:/,
  ],
  [
    { kind: "drawing", canvas: [9, 9], shapes: [{ shape: "path", path: "X" }] },
    /0\.shapes\.0\.path: .*SVG/,
  ],
])("the fault in %j is named with its path", (element, expected) => {
  expect(faultOf(holding(element))).toMatch(expected);
});

test("margins that leave no room, and a later version, are refused", () => {
  expect(faultOf({ sections: [{ margins: "11cm", content: [] }] })).toMatch(
    /^sections\.0\.margins:/,
  );
  expect(faultOf({ ...holding({ kind: "gap" }), version: 2 })).toMatch(/^version: .*version 1/);
});

test("nesting of any depth is refused without overflowing the stack", () => {
  let element = { kind: "gap" };
  for (let level = 0; level < 50_000; level++) element = { kind: "band", content: [element] };
  expect(faultOf(holding(element))).toMatch(/64 levels/);
});

test("the builder makes plain JSON, which validation leaves as it is", () => {
  const { report, section, band, heading } = builder;
  const built = report([section([band([heading("Title", { level: 2 }), false, "Words"])])]);
  const content = [
    { kind: "heading", text: "Title", level: 2 },
    { kind: "text", text: "Words" },
  ];
  expect(built).toEqual({ version: 1, ...holding({ kind: "band", content }) });
  expect(reportDefinitionSchema.parse(built)).toEqual(built);
});

const guide = readFileSync("docs/report-definitions.md", "utf8");
const { $defs } = z.toJSONSchema(z.object({ reportDefinitionSchema }), { io: "input" });

test.each(elementKinds)(
  "%s has a builder, a published schema and a section of the guide",
  (kind) => {
    expect(builder[kind]([]).kind).toBe(kind);
    expect(Object.values($defs).map(({ properties }) => properties?.kind?.const)).toContain(kind);
    expect(guide.split(/\r?\n/)).toContain(`### ${kind}`);
  },
);

test("every example in the guide is valid", () => {
  const examples = [...guide.matchAll(/```json\r?\n([^`]+)```/g)].map(([, json]) =>
    JSON.parse(json),
  );
  expect(examples.length).toBeGreaterThan(5);
  for (const example of examples)
    reportDefinitionSchema.parse(example.kind ? holding(example) : example);
});
