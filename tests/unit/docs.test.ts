import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { routes } from "../../functions/routes.ts";
import { settingsSchema } from "../../functions/settings.ts";
import { errorCodesIn } from "../support/error-codes.ts";

const manual = readdirSync("docs").filter((name) => name.endsWith(".md"));
const pages = ["README.md", ...manual.map((name) => join("docs", name))];
const read = (path: string) => readFileSync(path, "utf8");

const anchorsOf = (page: string) =>
  [...read(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading!
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(pages)("every link in %s resolves", (page) => {
  const links = [...read(page).matchAll(/\]\((?!https?:)([^)]+)\)/g)].map(([, link]) => link!);
  const broken = links.filter((link) => {
    const [path, anchor] = link.split("#");
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  });
  expect(broken).toEqual([]);
});

test("the README lists every page of the manual", () => {
  expect(manual.filter((name) => !read("README.md").includes(`(docs/${name})`))).toEqual([]);
});

const wholeManual = pages.map(read).join("\n");

const unmentioned = (words: string[], text: string) =>
  words.filter((word) => !text.includes(`\`${word}\``));

const sourcesIn = (...folders: string[]) =>
  folders
    .flatMap((folder) => readdirSync(folder, { recursive: true, withFileTypes: true }))
    .filter(({ name }) => name.endsWith(".ts"))
    .map(({ parentPath, name }) => read(join(parentPath, name)));

const sources = sourcesIn("shared", "functions", "client", "infra");

test("every setting is documented", () => {
  // Some are read by the local host or the deployment, and not by the app.
  const named = sources.flatMap((source) => source.match(/(?<=env\.)CARTABLE_[A-Z_]+/g) ?? []);
  const ofTheApp = Object.keys(settingsSchema.shape);
  expect(unmentioned(ofTheApp, read("docs/settings.md"))).toEqual([]);
  expect(unmentioned(named, wholeManual)).toEqual([]);
});

const METHOD = /GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS/g;
/** Such as `GET W/views`, or with several methods, `GET`, `POST W/views`. */
const ROUTE = /((?:[A-Z]+`(?:,| and) `)*[A-Z]+) ((?:[WS]\b|\/api\/)[^\s`?]*)/g;

const withoutNames = (path: string) => path.replace(/\{\w+\}/g, "{}");

function undocumentedRoutes(text: string): string[] {
  const documented = [...text.matchAll(ROUTE)].flatMap(([, methods, path]) => {
    const whole = path!.replace(/^S/, "W/sheets/{sheet}").replace(/^W/, "/api/workbooks/{id}");
    return (methods!.match(METHOD) ?? []).map((method) => withoutNames(`${method} ${whole}`));
  });
  return routes
    .map(({ method, path }) => `${method} /api${path}`)
    .filter((route) => !documented.includes(withoutNames(route)));
}

test("every route is documented, with its method", () => {
  expect(undocumentedRoutes(wholeManual)).toEqual([]);
});

test("a route that the manual loses is noticed, though another method of its path stays", () => {
  const rows = "/api/workbooks/{workbook}/sheets/{sheet}/rows";
  const missing = undocumentedRoutes(wholeManual.replaceAll("POST S/rows`", "`"));
  expect(missing).toContain(`POST ${rows}`);
  expect(missing).not.toContain(`GET ${rows}`);
});

test("every code of an error or a warning is documented", () => {
  const codes = errorCodesIn(sources);
  expect(codes).toContain("workbook-not-found");
  expect(unmentioned(codes, wholeManual)).toEqual([]);
});

test("a code is found however it reaches its error", () => {
  const problem = read("shared/problem.ts");
  const source = `
    const CODE = "by-constant";
    const refuse = (why: string, code = "by-default") => new Problem(422, code, why);
    class Stopped extends Problem { constructor() { super(409, "by-subclass", ""); } }
    refuse("no", "by-helper");
    new Problem(400, isLate ? "by-branch" : CODE, "");
    save({ error: { code: "by-record" } });`;
  expect(unmentioned(errorCodesIn([problem, source]), "`by-default`")).toEqual([
    "by-subclass",
    "by-helper",
    "by-branch",
    "by-constant",
    "by-record",
  ]);
  for (const unknown of ["`no-${thing}`", "reason"]) {
    const hidden = `new Problem(400, ${unknown}, "")`;
    expect(() => errorCodesIn([problem, hidden])).toThrow("Cannot tell which codes");
  }
});
