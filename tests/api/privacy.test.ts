import { getDocument } from "pdfjs-dist/legacy/build/pdf.mjs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import type { Delivery, DropBoxAnswer } from "#shared/api/drop-box.ts";
import type { Sheet } from "#shared/api/sheets.ts";
import type { View } from "#shared/api/views.ts";
import type { Workbook } from "#shared/api/workbooks.ts";
import { routes } from "../../functions/routes.ts";
import { numberedLines, Resource, WorkbookResource, workbookWith } from "../support/api.ts";
import { startCartable, type Cartable } from "../support/cartable.ts";
import { unzip } from "../support/exports.ts";
import { addFormula, define, type, undoLast } from "../support/formulas.ts";
import { bearer, makeKey } from "../support/people.ts";
import { until, Uploader } from "../support/uploader.ts";
import { formula, tableXml, workbookOf } from "../unit/importers/workbook.ts";

let cartable: Cartable;
let uploader: Uploader;

// One instance, so that whatever a member's request leaves in a cache is there for the public's.
beforeAll(async () => {
  cartable = await startCartable({ env: { CARTABLE_HEAVY_PER_MINUTE: "100000" } });
  uploader = new Uploader(cartable);
});
afterAll(() => cartable.stop());

const hide = (resource: Resource, path = "") => resource.ok("PATCH", path, { private: true });
const columnsOf = async (sheet: Resource) => (await sheet.get<Sheet>()).columns.map(({ id }) => id);
const idsIn = (items: { id: string }[]) => items.map(({ id }) => id);
const addView = (workbook: Resource, name: string, kind: string, definition: object, rest = {}) =>
  workbook.ok<View>("POST", "/views", { name, kind, definition, ...rest });

const reportOf = (element: object) => ({ sections: [{ content: [element] }] });

async function send(workbook: WorkbookResource, filename: string, body: string | Uint8Array) {
  return uploader.imported(await uploader.start(body, { filename, workbook: workbook.id }));
}

/** All the text of a file, a zip's parts or a report's pages and properties. */
async function textOf(bytes: Buffer): Promise<string> {
  const text = bytes.toString();
  if (text.startsWith("PK")) return Object.values(await unzip(bytes)).join();
  if (!text.startsWith("%PDF") || !text.includes("%%EOF")) return text;
  const pdf = await getDocument({ data: new Uint8Array(bytes), verbosity: 0 }).promise;
  const parts = [JSON.stringify([(await pdf.getMetadata()).info, await pdf.getOutline()])];
  for (let page = 1; page <= pdf.numPages; page++) {
    const { items } = await (await pdf.getPage(page)).getTextContent();
    parts.push(items.map((item) => ("str" in item ? item.str : "")).join(" "));
  }
  await pdf.destroy();
  return parts.join();
}

describe("a published workbook with secrets in every kind of part", () => {
  /** Every private value holds one of these, and every private part's name one of the words. */
  const VALUES = /canary|765432\d|61\.23456/i;
  const WORDS = ["vault", "salary", "remark", "doubled", "hideout", "stash", "dossier", "nestegg"];

  let workbook: WorkbookResource;
  let visitor: Resource;
  let ids: Record<string, string[]>;

  beforeAll(async () => {
    workbook = await WorkbookResource.create(cartable);
    visitor = workbook.as({});
    const staff = await workbook.import("staff", [
      "name,salary,remark,age,lat,lon",
      "Ann,7654321,canary a,31,59.9,10.7",
      "Bob,7654322,canary b,42,60.4,5.3",
      "Cy,7654323,canary c,53,63.4,10.4",
    ]);
    const homes = await workbook.import("homes", ["name,lat,lon", "Ann,61.23456,11.5"]);
    const vault = await workbook.import("vault", ["name,code,lat,lon", "Ann,canary v,61.23456,9"]);
    await send(workbook, "dossier.pdf", "%PDF-1.4\ncanary");
    await send(workbook, "leaflet.pdf", "%PDF-1.4\nopen");

    await addFormula(staff, "doubled", '=[@salary]&"/"&[@salary]');
    await addFormula(staff, "next", "=[@age]+1");
    await type(staff, "A7", "=vault!B2");
    await type(staff, "A8", '=A7&"!"');
    await type(staff, "A9", "=SUM(D2:D4)");
    await type(staff, "B9", "canary below");
    await type(vault, "H9", "canary loose");
    const names = [
      await define(workbook, "Nestegg", "=staff!$B$2:$B$4"),
      await define(workbook, "Ages", "=staff!$D$2:$D$4"),
    ];
    const link = await workbook.ok<{ id: string }>("POST", "/links", {
      from: { sheet: "vault", column: "name" },
      to: { sheet: "staff", column: "name" },
    });

    const grid = { sheet: "staff" };
    const note = { id: "a", kind: "text", definition: { markdown: "canary note" } };
    const related = "related(name, vault, name, code eq 'canary v')";
    const layer = { kind: "features", sheet: "staff", tooltip: "${item.salary}" };
    const views = [
      await addView(workbook, "Hideout", "dashboard", { panels: [note] }, { private: true }),
      await addView(workbook, "Stash 1", "grid", { ...grid, filter: "remark eq 'canary a'" }),
      await addView(workbook, "Stash 2", "grid", { ...grid, q: "canary" }),
      await addView(workbook, "Stash 3", "grid", { ...grid, filter: related }),
      await addView(workbook, "Stash 4", "map", { layers: [layer] }),
      await addView(
        workbook,
        "Stash 5",
        "report",
        reportOf({ kind: "text", text: "${=vault!B2}" }),
      ),
      await addView(workbook, "Stash 6", "report", reportOf({ kind: "view", view: "hideout" })),
      await addView(workbook, "Roll", "report", reportOf({ kind: "dataTable", sheet: "staff" })),
      await addView(workbook, "All", "grid", {
        ...grid,
        columns: [{ id: "salary", width: 100 }],
        columnOrder: ["remark", "age"],
      }),
    ];
    await hide(vault);
    await hide(staff, "/columns/salary");
    await hide(staff, "/columns/remark");
    await hide(homes, "/columns/lat");
    await hide(workbook, "/files/dossier.pdf");
    await workbook.ok("PATCH", "", { public: true, frontPage: "hideout" });

    const { dropBox } = await workbook.ok<DropBoxAnswer>("PUT", "/drop-box", { sheet: "vault" });
    const sender = new Resource(cartable, `/drop-boxes/${dropBox!.id}`, {});
    const arrival = await sender.ok<Delivery>("POST", "/files?filename=canary.csv", "a\ncanary");
    ids = {
      workbook: [workbook.id],
      box: [dropBox!.id],
      upload: [arrival.id],
      sheet: ["staff", "homes", "vault"],
      column: ["name", "salary", "doubled"],
      view: idsIn(views),
      name: idsIn(names),
      link: [link.id],
      file: ["dossier.pdf", "leaflet.pdf"],
      ref: ["B2", "A7", "A8", "B9"],
      row: ["1"],
      z: ["0"],
      x: ["0"],
      y: ["0"],
      export: ["0"],
    };
  });

  const FORMULAS = ["=vault!B2", "=staff!B2", "=SUM(Nestegg)", '=TEXTJOIN(",",1,staff!A1:Z20)'];
  const BODIES: Record<string, object[]> = {
    evaluate: FORMULAS.map((formula) => ({ formula })),
    renderReport: [
      reportOf({ kind: "dataTable", sheet: "staff" }),
      reportOf({ kind: "dataTable", sheet: "vault" }),
      reportOf({ kind: "region", region: "staff!A1:H9" }),
      reportOf({ kind: "view", view: "hideout" }),
      reportOf({ kind: "text", text: "${=vault!B2}" }),
    ],
  };
  /** A route is asked each of these whose first parameter it takes. */
  const QUERIES: Record<string, string>[] = [
    ...["csv", "xlsx", "json", "ndjson", "geojson", "xml", "xps", "pdf"].map((format) => ({
      format,
    })),
    ...FORMULAS.map((formula) => ({ formula })),
    { select: "remark" },
    { $select: "remark" },
    { range: "A1:L12" },
    { values: "true" },
    { group: "remark", measure: "max(salary)" },
    { value: "salary", levels: "7654322" },
    { x: "age", y: "salary", measure: "max(salary)" },
    { column: "remark" },
  ];

  function idsFor(parameter: string): string[] {
    expect(ids, "Say what the sweep is to put in this parameter.").toHaveProperty(parameter);
    return ids[parameter]!;
  }

  function requestsOf({ method, path, name, query }: (typeof routes)[number]) {
    const paths = [...path.matchAll(/\{(\w+)\}/g)].reduce(
      (partial, [slot, key]) =>
        partial.flatMap((each) => idsFor(key!).map((id) => each.replace(slot, id))),
      [path],
    );
    const taken = Object.keys((query as { shape?: object } | undefined)?.shape ?? {});
    const queries = [{}, ...QUERIES.filter((each) => taken.includes(Object.keys(each)[0]!))];
    const bodies =
      method === "GET" ? [undefined] : BODIES[name]!.map((each) => JSON.stringify(each));
    return paths.flatMap((each) =>
      queries.flatMap((asked) => {
        const url = `${cartable.url}/api${each}?${new URLSearchParams(asked).toString()}`;
        return bodies.map((body) => ({ name, method, url, body }));
      }),
    );
  }

  /** The headers and the whole text of an answer, after any wait and redirect. */
  async function answerTo(request: ReturnType<typeof requestsOf>[number], headers = {}) {
    let { url, method, body } = request;
    const response = await until(async () => {
      const answer = await fetch(url, { method, body, headers });
      if (answer.status !== 202) return answer;
      [url, method, body] = [answer.headers.get("location")!, "GET", undefined];
      await answer.text();
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const text = await textOf(bytes);
    expect(response.status, `${url}: ${text}`).toBeLessThan(500);
    return `${[...response.headers].join()} ${text}`;
  }

  test("no route shows the public a private value or name, even after a member has asked", async () => {
    const readable = routes.filter(
      ({ method, path, access }) =>
        access === "anyone" &&
        ((path.includes("{workbook}") && (method === "GET" || method === "POST")) ||
          (path.includes("{box}") && method === "GET")),
    );
    const [shownToMembers, servedToPublic] = [new Set<string>(), new Set<string>()];
    for (const route of [...readable, routes.find(({ name }) => name === "listWorkbooks")!]) {
      const sweep = requestsOf(route).map(async (request) => {
        if (VALUES.test(await answerTo(request, bearer(cartable.adminKey)))) {
          shownToMembers.add(request.name);
        }
        const asked = `${request.url} ${request.body ?? ""}`.toLowerCase();
        const answer = (await answerTo(request)).toLowerCase();
        if (answer.includes("bob")) servedToPublic.add(request.name);
        expect(answer, asked).not.toMatch(VALUES);
        for (const word of WORDS.filter((each) => !asked.includes(each))) {
          expect(answer, asked).not.toContain(word);
        }
      });
      await Promise.all(sweep);
    }
    expect([...servedToPublic]).toEqual(
      expect.arrayContaining([
        "listRows",
        "exportWorkbook",
        "renderView",
        "renderReport",
        "getODataRows",
        "listOgcFeatures",
      ]),
    );
    // The sweep can see a secret where there is one.
    const url = `${cartable.url}/api${workbook.path}/views/roll/render?format=pdf`;
    const printed = { name: "renderView", method: "GET" as const, url, body: undefined };
    expect(await answerTo(printed, bearer(cartable.adminKey))).toContain("canary a");
    expect([...shownToMembers]).toEqual(
      expect.arrayContaining([
        ...["listRows", "aggregateRows", "listColumnValues", "getCells", "getName", "evaluate"],
        ...["getTile", "getSurface", "getPoints", "getView", "downloadFile"],
        ...[
          "exportSheet",
          "exportWorkbook",
          "getODataRows",
          "listOgcFeatures",
          "getTileJson",
          "renderView",
          "renderReport",
        ],
      ]),
    );
  });

  test("members are told what is private and what is withheld, and the public sees the rest", async () => {
    const { columns } = await workbook.get<Sheet>("/sheets/staff");
    expect(idsIn(columns.filter((column) => column.private))).toEqual(["salary", "remark"]);
    expect(idsIn(columns.filter((column) => column.withheld))).toEqual(["doubled"]);
    expect((await workbook.get<Workbook>()).views.filter((view) => view.withheld)).toHaveLength(6);

    expect(await visitor.get()).toMatchObject({
      role: null,
      sheets: [{ id: "staff" }, { id: "homes" }],
      views: [{ id: "roll" }, { id: "all" }],
      frontPage: null,
      fileCount: 1,
    });
    const row = { _id: 1, _rev: expect.any(Number), name: "Ann", age: 31, lat: 59.9, lon: 10.7 };
    expect(await visitor.get("/sheets/staff/rows/1")).toEqual({ ...row, next: 32 });
    expect(await visitor.get("/sheets/staff/cells/A9")).toMatchObject({
      value: 126,
      formula: "=SUM(B2:B4)",
    });
    expect(await visitor.get("/views/all")).toMatchObject({ definition: { columnOrder: ["age"] } });
    expect(await visitor.get("/names")).toMatchObject({ names: [{ name: "Ages" }] });
    expect(await visitor.get("/links")).toMatchObject({ links: [] });
  });

  test("a question about a private part is answered like one about a part that never was", async () => {
    const questions = [
      (id: string) => `/sheets/staff/rows?filter=${id} gt 5`,
      (id: string) => `/sheets/staff/rows?sort=${id}`,
      (id: string) => `/sheets/homes/rows?filter=related(name, staff, name, ${id} gt 5)`,
      (id: string) => `/sheets/staff/tiles/0/0/0.mvt?filter=related(name, staff, name, ${id} gt 5)`,
      (id: string) => `/sheets/staff/tiles/0/0/0.mvt?top=${id}`,
      (id: string) => `/evaluate?formula==SUM(staff[${id}])`,
    ];
    for (const ask of questions) {
      await workbook.ok("GET", ask("salary"));
      const missing = JSON.stringify(await visitor.refused("GET", ask("absent")));
      const hidden = JSON.stringify(await visitor.refused("GET", ask("salary")));
      expect(hidden).toBe(missing.replaceAll("absent", "salary"));
    }
  });

  test("a search does not look into private columns, in rows or in tiles", async () => {
    for (const [caller, total, status] of [
      [workbook, 3, 200],
      [visitor, 0, 204],
    ] as const) {
      expect(await caller.get("/sheets/staff/rows", { q: "canary" })).toMatchObject({ total });
      expect((await caller.send("GET", "/sheets/staff/tiles/0/0/0.mvt?q=canary")).status).toBe(
        status,
      );
    }
  });

  test("a sheet whose coordinates are private has no place on the public's map", async () => {
    expect(await visitor.get("/sheets/homes")).toMatchObject({ geometry: null, bbox: null });
    for (const path of ["/rows?bbox=11,61,12,62", "/tiles/0/0/0.mvt", "/extent", "/rows/1/shape"]) {
      await workbook.ok("GET", `/sheets/homes${path}`);
      expect((await visitor.send("GET", `/sheets/homes${path}`)).status, path).toBeGreaterThan(399);
    }
  });
});

async function published(lines: string[]) {
  const { workbook, sheet } = await workbookWith(cartable, lines);
  await workbook.ok("PATCH", "", { public: true });
  return { workbook, sheet, visitor: sheet.as({}) };
}

test("only an owner changes what is private, and a held ETag does not outlast the change", async () => {
  const { workbook, sheet, visitor } = await published(["name,pay", "Ann,1"]);
  const editor = sheet.as(bearer((await makeKey(cartable, "editor", workbook.id)).key));
  expect(await editor.refused("PATCH", "/columns/pay", { private: true })).toMatchObject({
    status: 403,
  });

  for (const isPrivate of [true, false]) {
    const etag = (await visitor.send("GET", "/rows/1")).headers.get("etag")!;
    await sheet.ok("PATCH", "/columns/pay", { private: isPrivate });
    const { status, json } = await visitor.send("GET", "/rows/1", undefined, {
      "if-none-match": etag,
    });
    expect([status, "pay" in json]).toEqual([200, !isPrivate]);
    const refusal = await editor.refused("PATCH", "/columns/pay", { private: !isPrivate });
    expect(refusal).toMatchObject({ status: 403 });
  }
});

test("a large export is made apart for the public, and a member's is not theirs to fetch", async () => {
  const lines = numberedLines("filler,pay", 10, (id) => `${"x".repeat(900_000)}${id},canary`);
  const { sheet, visitor } = await published(lines);
  await hide(sheet, "/columns/pay");

  const locationFor = async (caller: Resource) => {
    const { status, headers } = await caller.send("GET", "/export?format=csv");
    expect(status).toBe(202);
    return headers.get("location")!;
  };
  const fetched = (url: string, headers = {}) =>
    until(async () => {
      const answer = await fetch(url, { headers });
      return answer.status !== 202 && { status: answer.status, text: await answer.text() };
    });
  const members = await locationFor(sheet);
  expect((await fetched(members, bearer(cartable.adminKey))).text.includes("canary")).toBe(true);
  expect((await fetched(members)).status).toBe(404);
  const { status, text } = await fetched(await locationFor(visitor));
  expect([status, text.includes("canary")]).toEqual([200, false]);
});

test("no restore, undo, refresh or freeze makes public what is private", async () => {
  const { workbook, sheet, visitor } = await published(["name,pay", "Ann,1"]);
  const before = await workbook.version();
  await hide(sheet, "/columns/pay");
  const undo = await workbook.refused("POST", "/undo", { version: before + 1 });
  expect(undo).toMatchObject({ status: 409 });

  const steps = [
    () => workbook.ok("POST", "/restore", { version: before }),
    () => workbook.import("items", ["name,pay", "Bob,2"]),
    () => workbook.import("items", ["name", "Cy"]),
    () => workbook.import("items", ["name,pay", "Di,4"]),
    () => addFormula(sheet, "twice", "=[@pay]*2"),
    () => sheet.ok("PATCH", "/columns/twice", { formula: null }),
    () => sheet.ok("DELETE", "/columns/pay"),
    () => undoLast(workbook),
  ];
  for (const step of steps) {
    await step();
    expect(await columnsOf(visitor), String(step)).toEqual(["name"]);
  }

  // Another column takes the id and is shown. The old one must still come back private.
  const withOld = await workbook.version();
  await sheet.ok("DELETE", "/columns/pay");
  await sheet.ok("POST", "/columns", { name: "pay" });
  await sheet.ok("PATCH", "/columns/pay", { private: false });
  await workbook.ok("POST", "/restore", { version: withOld });
  expect(await columnsOf(visitor)).toEqual(["name"]);
});

test("a file that is kept beside a private one of its name is private too", async () => {
  const { workbook } = await published(["name", "Ann"]);
  await send(workbook, "pay.pdf", "%PDF-1.4\nold");
  await hide(workbook, "/files/pay.pdf");
  const options = { filename: "pay.pdf", workbook: workbook.id, nameTaken: "keep-both" };
  await uploader.imported(await uploader.start("%PDF-1.4\nnew", options));
  expect(await workbook.get()).toMatchObject({ fileCount: 2 });
  expect(await workbook.as({}).get("/files")).toEqual({ files: [] });
});

test("a report is withheld where its addresses would mean other cells to the public", async () => {
  const { workbook, sheet } = await published(["a,pay,c,d", "1,10,100,1000"]);
  await define(workbook, "Third", "=items!$C$2");
  const elements = {
    left: { kind: "text", text: "${=items!A2}" },
    named: { kind: "text", text: "${=Third} ${=SUM(items[c])}" },
    right: { kind: "text", text: "${=items!C2}" },
    across: { kind: "region", region: "items!A1:C2" },
  };
  for (const [name, element] of Object.entries(elements)) {
    await addView(workbook, name, "report", reportOf(element));
  }
  await hide(sheet, "/columns/pay");
  expect(idsIn((await workbook.as({}).get<Workbook>()).views)).toEqual(["left", "named"]);
});

test("an editor's restore or undo leaves the name and the licence, which are the owner's", async () => {
  const { workbook, sheet } = await published(["name", "Ann"]);
  await workbook.ok("PATCH", "", { licence: "CC0-1.0" });
  const version = await workbook.version();
  const owners = { name: "Staff", licence: "All rights reserved" };
  await workbook.ok("PATCH", "", owners);
  await sheet.ok("PATCH", "/rows/1", { name: "Bob" });

  const editor = workbook.as(bearer((await makeKey(cartable, "editor", workbook.id)).key));
  const undo = await editor.refused("POST", "/undo", { version: version + 1 });
  expect(undo).toMatchObject({ status: 403 });
  await editor.ok("POST", "/restore", { version });
  expect(await workbook.get()).toMatchObject(owners);
  expect(await sheet.cells("name")).toEqual(["Ann"]);
});

test("a formula is withheld if it can read a private cell by any way, and otherwise is right", async () => {
  const { workbook, sheet, visitor } = await published(["a,pay,c", "1,10,100", "2,20,200"]);
  await define(workbook, "Wage", "=items!$B$2");
  await define(workbook, "Twice", "=Wage*2");
  await define(workbook, "Corner", "=items!$A$2");
  const withheld = [
    ...["=SUM(A2:C2)", "=SUM(2:2)", "=VLOOKUP(1,A2:C3,3,FALSE)", "=IFERROR(B2,0)", "=Twice"],
    ...["=OFFSET(A2,0,1)", "=SUM(OFFSET(Corner,0,1))", "=SUM(items[])", "=COLUMN(C2)", "=A6+1"],
    "=SUM(A6:A7)",
  ];
  const kept = ["=A2+C2", "=SUM(items[c])", "=SUM(A2:A3)", "=Corner"];
  for (const [at, text] of [...withheld, ...kept].entries()) await type(sheet, `A${6 + at}`, text);
  await hide(sheet, "/columns/pay");

  const range = `A6:A${5 + withheld.length + kept.length}`;
  const { cells } = await visitor.get<{ cells: ({ value: unknown } | null)[][] }>("/cells", {
    range,
  });
  const values = cells.map(([cell]) => cell?.value ?? null);
  expect(values).toEqual([...withheld.map(() => null), 101, 300, 3, 1]);
});

test("what Excel hides starts private, and a later file leaves the owner's choice alone", async () => {
  const workbook = await WorkbookResource.create(cartable);
  const rows = [
    ["name", "cost", "price", "rated", "guess"],
    ["Pen", 2, 5, formula("C2*Rates!A2", 15), formula('INDIRECT("B2")', 2)],
    ["Ink", 3, 7, formula("C3*Rates!A2", 21), formula('INDIRECT("B3")', 3)],
  ];
  const side = '<col min="2" max="2" hidden="1"/><col min="8" max="9" hidden="true"/>';
  const table = tableXml("Goods", "A1:E3", rows[0] as string[]);
  const file = await workbookOf({
    Goods: {
      rows: rows.map((row, at) => (at === 1 ? [...row, null, "open", "aside"] : row)),
      before: `<cols>${side}</cols>`,
      tables: [table],
    },
    Rates: { rows: [["rate"], [3]], state: "hidden" },
  });
  await send(workbook, "goods.xlsx", file);
  await workbook.ok("PATCH", "", { public: true });
  const [goods, visitor] = [workbook.sheet("goods"), workbook.as({})];
  expect(idsIn((await visitor.get<Workbook>()).sheets)).toEqual(["goods"]);
  expect(await columnsOf(goods.as({}))).toEqual(["name", "price"]);
  const cellsFor = async (caller: Resource) =>
    JSON.stringify(await caller.get("/cells", { range: "A1:J3" }));
  expect(await cellsFor(goods)).toMatch(/open.*aside/);
  expect(await cellsFor(goods.as({}))).toContain("open");
  expect(await cellsFor(goods.as({}))).not.toContain("aside");

  // A member's export hides them again, so another workbook made of it shows no more.
  const copyOf = async ({ path }: Resource) => {
    const address = `${cartable.url}/api${path}/export?format=xlsx`;
    const exported = await fetch(address, { headers: bearer(cartable.adminKey) });
    const copy = await WorkbookResource.create(cartable);
    await send(copy, "copy.xlsx", new Uint8Array(await exported.arrayBuffer()));
    await copy.ok("PATCH", "", { public: true });
    return copy;
  };
  const [whole, alone] = [await copyOf(workbook), await copyOf(goods)];
  for (const copy of [whole, alone]) {
    expect(idsIn((await copy.as({}).get<Workbook>()).sheets)).toEqual(["goods"]);
    expect(await columnsOf(copy.sheet("goods"))).toEqual(rows[0]);
    expect(await columnsOf(copy.sheet("goods").as({}))).toEqual(["name", "price"]);
  }
  expect(await cellsFor(whole.sheet("goods"))).toMatch(/open.*aside/);
  expect(await cellsFor(whole.sheet("goods").as({}))).toMatch(/open(?!.*aside)/);

  await workbook.sheet("rates").ok("PATCH", "", { private: false });
  await hide(goods, "/columns/name");
  await send(workbook, "goods.xlsx", file);
  expect(await columnsOf(goods.as({}))).toEqual(["price", "rated"]);
});
