// A program written against a release keeps working in every later one.
import { describe, expect, inject, test } from "vitest";
import { breakingChanges } from "../releases/support/breaking-changes.ts";
import { readReleaseJson, releases } from "../releases/support/releases.ts";
import { publicNames } from "../releases/support/surface.ts";
import { Resource } from "../support/api.ts";

const today = await new Resource(inject("cartable")).get("/openapi.json");
const names = new Set(await publicNames());

describe.each(releases)("of what %s promised", (release) => {
  test("no route has changed in a way that breaks", () => {
    expect(breakingChanges(readReleaseJson(release, "openapi.json"), today)).toEqual([]);
  });

  test("no setting, flag or exported name has gone", () => {
    const promised: string[] = readReleaseJson(release, "names.json");
    expect(promised.filter((name) => !names.has(name))).toEqual([]);
  });
});

const ROWS = "/api/workbooks/{workbook}/sheets/{sheet}/rows";
const parameter = (document: any, wanted: string) =>
  document.paths[ROWS].get.parameters.find(({ name }: any) => name === wanted);
const newKey = (document: any) =>
  document.paths["/api/keys"].post.requestBody.content["application/json"].schema;

function breaksOf(change: (document: any, schemas: any) => unknown): string {
  const changed: any = structuredClone(today);
  change(changed, changed.components.schemas);
  return breakingChanges(today, changed).join("\n");
}

test.each<[string, Parameters<typeof breaksOf>[0]]>([
  ["the route is gone", (document) => delete document.paths[ROWS].post],
  ["sort is gone", (document) => (parameter(document, "sort").name = "order")],
  ["sort is required now", (document) => (parameter(document, "sort").required = true)],
  ["maximum is lower", (document) => (parameter(document, "pageSize").schema.maximum = 10)],
  ["default has changed", (document) => (parameter(document, "pageSize").schema.default = 10)],
  ["workbook is required now", (document) => newKey(document).required.push("workbook")],
  ["another role", (document) => (document.paths[ROWS].get.description = "Needs the role viewer.")],
  ["the value editor is gone", (_, { Role }) => (Role.enum = ["viewer", "owner"])],
  ["total is gone", (_, { RowPage }) => delete RowPage.properties.total],
  [
    "total: the type is string",
    (_, { RowPage }) => (RowPage.properties.total = { type: "string" }),
  ],
  ["may now be null", (_, { RowPage }) => (RowPage.properties.total.type = ["integer", "null"])],
  ["text is gone", (_, { ReportHeadingElement }) => delete ReportHeadingElement.properties.text],
])("the comparison notices that %s", (wording, change) => {
  expect(breaksOf(change)).toContain(wording);
});

test("the comparison lets additions pass", () => {
  const breaks = breaksOf((document, { Role, RowPage }) => {
    document.paths["/api/more"] = document.paths[ROWS];
    document.paths[ROWS].get.parameters.push({ name: "more", in: "query", schema: {} });
    parameter(document, "pageSize").schema.maximum *= 2;
    Role.enum.push("guest");
    RowPage.properties.more = { type: "string" };
    RowPage.required.push("more");
  });
  expect(breaks).toBe("");
});
