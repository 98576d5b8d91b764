import { expect, test } from "vitest";
import { createRouter } from "../../../infra/local/instance/routes.ts";

const http = (name: string, route?: string, methods?: string[]) => ({
  name,
  trigger: { type: "httpTrigger" as const, route, methods },
});

test("the first function by name wins, however specific a later route is", () => {
  const route = createRouter([http("Recent", "items/recent"), http("item", "items/{id}")], "api");
  expect(route("GET", "/api/items/recent")).toEqual({ name: "item", params: { id: "recent" } });
});

test("a function that lacks the method is passed over", () => {
  const route = createRouter([http("a", "x", ["GET"]), http("b", "x", ["POST"])], "api");
  expect(route("POST", "/api/x")?.name).toBe("b");
  expect(route("PUT", "/api/x")).toBeUndefined();
});

test.each([
  [undefined, "/API/Name/", {}],
  [undefined, "/name", undefined],
  ["a.json", "/api/aXjson", undefined],
  ["a/{id}", "/api/a", undefined],
  ["a/{id}", "/api/a/1/2", undefined],
  ["a/{id?}", "/api/a", {}],
  ["{*path}", "/api", {}],
  ["{*path}", "/api/a/b%20c%2Fd", { path: "a/b c%2Fd" }],
  ["{*path}", "/api/100%", { path: "100%" }],
])("the route %s meets %s as %o", (template, path, params) => {
  expect(createRouter([http("name", template)], "api")("GET", path)?.params).toEqual(params);
});

test.each(["administrators", "runtime/x", "a/{id:int}"])("the route %s stops the app", (route) => {
  expect(() => createRouter([http("name", route)], "api")).toThrow(/route/);
});
