import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { mapDefinitionSchema } from "#shared/api/views/map.ts";
import { referencesIn } from "#shared/api/views/references.ts";
import { collisionModes, symbolNames } from "#shared/maps/choices.ts";

const guide = readFileSync("docs/maps.md", "utf8");

const faultsOf = (definition: object) =>
  mapDefinitionSchema
    .safeParse({ layers: [], ...definition })
    .error?.issues.map(({ path, message }) => `${path.join(".")}: ${message}`);

test.each([
  ["http://tiles.test/{z}/{x}/{y}", "The address must start with https:// and have no spaces."],
  ["javascript:alert(1)", "The address must start with https:// and have no spaces."],
  ["https://tiles.test/{z}/{x}", "The address needs {z}, {x} and {y}."],
  ["https://tiles.test/{z}/{x}/{y}?key={key}", "Put a value in the place of {key}."],
])("the tile address %s is refused", (url, message) => {
  expect(faultsOf({ tileSources: [{ kind: "xyz", name: "Tiles", url }] })).toEqual([
    `tileSources.0.url: ${message}`,
  ]);
});

test("the base map must be one of the sources", () => {
  expect(faultsOf({ baseMap: 0 })).toEqual(["baseMap: `tileSources` has no source at this place."]);
});

test("each layer's columns belong to its own sheet", () => {
  const layers = [
    { sheet: "a", text: "name", sizeBy: { column: "mag" } },
    { kind: "countries", sheet: "b", country: "land", measure: { of: "sum", column: "sales" } },
  ];
  const columns = [...referencesIn(mapDefinitionSchema, { layers })].filter(
    ({ role }) => role === "column",
  );
  expect(columns.map(({ sheet, text }) => `${sheet}.${text}`)).toEqual([
    "a.name",
    "a.mag",
    "b.land",
    "b.sales",
  ]);
});

test("the guide's definitions are valid, and it lists every symbol and collision mode", () => {
  const examples = [...guide.matchAll(/```json\n(.*?)```/gs)].map(([, text]) => JSON.parse(text!));
  expect(examples.map(faultsOf)).toEqual([undefined, undefined]);
  for (const name of [...symbolNames, ...collisionModes]) expect(guide).toContain(`\`${name}\``);
});
