// The built `cartable` command, as a script would run it.
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer, request, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { beforeAll, expect, inject, onTestFinished, test } from "vitest";
import { paths } from "../../infra/local/paths.ts";
import { numberedLines, WorkbookResource, workbookWith } from "../support/api.ts";
import { eventually } from "../support/cartable.ts";
import { launch, temporaryFolder } from "../support/commands.ts";

const cartable = inject("cartable");
const HOSTILE = "\u001b]0;title\u0007\u009b2J\u202e";

/** A folder to work in, with the command pointed at the shared Cartable. */
function terminal(env = {}) {
  const cwd = temporaryFolder();
  const settings = {
    CARTABLE_URL: cartable.url,
    CARTABLE_KEY: cartable.adminKey,
    XDG_STATE_HOME: temporaryFolder(),
  };
  const start = (...args: string[]) =>
    launch(process.execPath, [join(paths.cli, "cartable.js"), ...args], {
      cwd,
      env: { ...settings, ...env },
    });
  const run = (...args: string[]) => start(...args).finished;
  async function text(...args: string[]) {
    const { code, stdout, stderr } = await run(...args);
    expect(code, stderr).toBe(0);
    return stdout;
  }
  return {
    start,
    run,
    text,
    json: async (...args: string[]) => JSON.parse(await text(...args, "--json")),
    write: (name: string, content: string) => writeFileSync(join(cwd, name), content),
    read: (name: string) => readFileSync(join(cwd, name), "latin1"),
    files: () => readdirSync(cwd).sort(),
  };
}

async function serve(listener: RequestListener): Promise<string> {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

let shop: WorkbookResource;
beforeAll(async () => {
  const lines = numberedLines(
    "name,price",
    2_500,
    (id) => `item ${id} ${"x".repeat(id > 3 ? 200 : 0)}.,${id}`,
  );
  const { workbook, sheet } = await workbookWith(cartable, lines);
  await sheet.ok("PATCH", "/rows/2", { name: '=1+1,"b"' });
  await sheet.ok("PATCH", "/rows/3", { name: HOSTILE });
  shop = workbook;
});

test("a file is uploaded, merged, listed, published, backed up and restored", async () => {
  const { run, text, json, write } = terminal();
  const name = `Fruit ${shop.id}`;
  write(`${name}.csv`, "code;price\na;1,5\nb;2,5");
  const first = await run("upload", `${name}.csv`);
  expect(first).toMatchObject({ code: 0, stderr: "" });
  expect(first.stdout).toMatch(/: 2 rows\n[^]*separator: [^]*\nImported .* into workbook \w+\n$/);

  write("new.csv", "code;price\nb;3,5\nc;4,5");
  const merging = ["--workbook", name, "--sheet", name, "--mode", "merge", "--key", "code"];
  expect(await text("upload", "new.csv", ...merging)).toContain("merge: 1 added, 1 changed");
  const published = await json("publish", name);
  expect(published.public).toBe(true);
  expect(await terminal({ CARTABLE_KEY: "" }).text("list")).toMatch(
    new RegExp(`^${published.id} +${name} +public +1 +3 `, "m"),
  );
  expect(await text("list", name, name)).toMatch(/^price +price +number$/m);
  expect(await json("unpublish", name)).toMatchObject({ public: false });

  const { file } = await json("backup", name);
  expect(file.endsWith(`${name}.cartable`)).toBe(true);
  const { workbook } = await json("restore", file);
  expect(await text("query", workbook, "--format", "csv")).toBe(
    "_id,code,price\n1,a,1.5\n2,b,3.5\n3,c,4.5\n",
  );
  expect(await run("list", name)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(workbook),
  });
});

test("an upload whose process is killed goes on where it stopped", async () => {
  const offsets: number[] = [];
  const proxy = await serve((incoming, response) => {
    const { method, headers, url } = incoming;
    const isHeld = method === "PATCH" && offsets.push(Number(headers["upload-offset"])) === 3;
    if (isHeld) return;
    incoming.pipe(
      request(cartable.url + url, { method, headers }, (answer) =>
        answer.pipe(response.writeHead(answer.statusCode!, answer.headers)),
      ),
    );
  });
  const { start, json, write } = terminal({ CARTABLE_URL: proxy });
  write("long.csv", numberedLines("number", 1_000, String).join("\n"));
  const args = ["upload", "long.csv", "--chunk-size", "1024"];
  const killed = start(...args);
  await eventually(() => expect(offsets).toHaveLength(3));
  killed.child.kill("SIGKILL");
  await killed.finished;

  const status = await json(...args);
  expect(offsets).toEqual([0, 1_024, 2_048, 2_048, 3_072]);
  const { groups } = await new WorkbookResource(cartable, status.workbook)
    .sheet("long")
    .get<any>("/aggregate", { measure: "sum(number)" });
  expect(groups[0].values).toEqual([500_500]);
  expect((await json(...args)).id).not.toBe(status.id);
});

test("a query prints a page or every row, and no cell can steer a terminal or a spreadsheet", async () => {
  const { run, text, json } = terminal();
  const first = ["query", shop.id, "--filter", "price le 3", "--sort", "-price"];
  const table = await run(...first, "--page-size", "2");
  expect(table.stdout.split("\n").map((line) => line.split(/ {2,}/).filter(Boolean))).toEqual([
    ["_id", "name", "price"],
    ["3", String.raw`\u001b]0;title\u0007\u009b2J\u202e`, "3"],
    ["2", '=1+1,"b"', "2"],
    [],
  ]);
  expect(table.stderr).toBe("Page 1 of 2. --all prints all 3 rows.\n");

  const printed = await text(...first, "--json");
  expect(printed).toMatch(/^[ -~]+\n$/);
  expect(JSON.parse(printed)).toMatchObject({ total: 3, rows: [{ name: HOSTILE }, {}, {}] });
  expect(await text("query", shop.id, "-q", "1+1", "--select", "name", "--format", "csv")).toBe(
    `name\n"'=1+1,""b"""\n`,
  );
  const { rows } = await json("query", shop.id, "items", "--all", "--select", "price");
  expect(rows.map(({ price }) => price)).toEqual(Array.from({ length: 2_500 }, (_, at) => at + 1));
});

test("a reader that leaves early ends the command quietly", async () => {
  const { child, finished } = terminal().start("query", shop.id, "--all", "--format", "ndjson");
  child.stdout!.once("data", () => child.stdout!.destroy());
  expect(await finished).toMatchObject({ code: 0, stderr: "" });
});

test("exports and reports are saved in the format asked for, and a suggested name replaces no file", async () => {
  const { run, text, json, write, read, files } = terminal();
  write("items.csv", "mine");
  await text("export", shop.id, "items", "--filter", "price eq 1", "--select", "price");
  expect([read("items.csv"), read("items (2).csv")]).toEqual(["mine", "price\r\n1\r\n"]);
  expect(
    await text("export", shop.id, "--filter", "price eq 1", "--format", "ndjson", "-o", "-"),
  ).toContain('"price":1');
  await text("export", shop.id);

  const definition = { sheet: "items", filter: "price eq 1" };
  await shop.ok("POST", "/views", { name: "The first", kind: "grid", definition });
  await text("report", shop.id, "The first", "-o", "view.xps");
  const parameters = [{ name: "least", type: "number" }];
  const content = [{ kind: "dataTable", sheet: "items", filter: "price ge @least" }];
  write("report.json", JSON.stringify({ parameters, sections: [{ content }] }));
  expect(
    await json("report", shop.id, "report.json", "--param", "least=2500", "-o", "last.pdf"),
  ).toMatchObject({ pages: 1 });
  expect(await run("report", shop.id, "report.json", "--param", "least=")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--param least is empty"),
  });
  expect(["Test.xlsx", "view.xps", "last.pdf"].map((name) => read(name).slice(0, 2))).toEqual([
    "PK",
    "PK",
    "%P",
  ]);
  expect(files()).toHaveLength(6);
});

test("a server's file name stays in the folder, and a download that breaks leaves no half file", async () => {
  const url = await serve(({ url }, response) => {
    if (!url!.includes("/export")) return void response.end('{"id":"w","sheets":[{"id":"s"}]}');
    const name = encodeURIComponent("../../.evil\u001b.csv");
    response.writeHead(200, {
      "content-length": 8,
      "content-disposition": `attachment; filename*=UTF-8''${name}`,
    });
    if (url!.includes("format=csv")) response.end("complete");
    else response.write("half", () => response.destroy());
  });
  const { run, text, write, read, files } = terminal({ CARTABLE_URL: url });
  await text("export", "w", "s");
  write("kept.xml", "yesterday's");
  expect(await run("export", "w", "s", "-o", "kept.xml")).toMatchObject({ code: 5 });
  expect(files()).toEqual(["_.._.evil_.csv", "kept.xml"]);
  expect(read("kept.xml")).toBe("yesterday's");
});

test("each kind of failure has its exit code, says what to do, and never shows the key", async () => {
  const notCartable = await serve((_, response) => response.end("<html>"));
  const key = cartable.adminKey;
  const cases: [object, string[], number, RegExp][] = [
    [{}, ["query", shop.id, "--sort", "cost"], 1, /no column "cost"/],
    [{}, ["restore", "a.csv"], 1, /no Cartable backup/],
    [{}, ["upload", "a.csv", "--workbook", ""], 2, /--workbook is empty/],
    [{}, ["query", shop.id, "--page", "101"], 2, /has 100 pages/],
    [{}, ["publish", shop.id, key], 2, /"\[key\]" is one argument too many/],
    [{ CARTABLE_URL: `${cartable.url}/signin#key=${key}` }, ["list"], 2, /CARTABLE_URL must/],
    [{ CARTABLE_KEY: "wrong-key" }, ["list"], 3, /Check CARTABLE_KEY/],
    [
      { CARTABLE_KEY: "" },
      ["list", shop.id, "--json"],
      4,
      /^\{.*"code":"workbook-not-found".*KEY is not set/,
    ],
    [{ CARTABLE_URL: notCartable }, ["list"], 1, /Check that CARTABLE_URL/],
  ];
  for (const [env, args, code, message] of cases) {
    const { run, write } = terminal(env);
    write("a.csv", "a\n1");
    const result = await run(...args);
    expect(result, args.join(" ")).toEqual({
      code,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
    expect(result.stderr).not.toContain(key);
  }
});

test("the manual has every command, with every option that its help lists", async () => {
  const { text } = terminal();
  const names = [...(await text("--help")).matchAll(/^ {2}([a-z]+) /gm)].map(([, name]) => name!);
  expect(names).toHaveLength(10);
  const manual = readFileSync("docs/command.md", "utf8") + readFileSync("docs/running.md", "utf8");
  for (const name of names) {
    expect(manual).toContain(`cartable ${name}`);
    const help = await text(name, "--help");
    for (const [flag] of help.matchAll(/(?<= )--[a-z-]+/g)) expect(manual).toContain(`\`${flag}`);
  }
});
