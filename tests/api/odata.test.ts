import { SaxesParser } from "saxes";
import { beforeAll, expect, inject, test } from "vitest";
import { numberedLines, Resource, WorkbookResource, type SheetResource } from "../support/api.ts";

const cartable = inject("cartable");
let workbook: WorkbookResource;
let sheet: SheetResource;
let service: Resource;

const ODD_HEADER = "Größe <&'>";
const line = (id: number) =>
  `item ${id},${id % 2 ? "odd" : "even"},${id === 5 ? "unknown" : id / 2},2024-01-${10 + (id % 20)},${id}`;

beforeAll(async () => {
  workbook = await WorkbookResource.create(cartable);
  sheet = await workbook.import(
    "items",
    numberedLines(`name,kind,price,day,${ODD_HEADER}`, 2_500, line),
  );
  await workbook.import("shapes", ["name,wkt", 'a,"LINESTRING (1 2, 3 4)"']);
  service = new Resource(cartable, `/odata/${workbook.id}`);
});

const follow = (link: string) => new Resource(cartable).ok<any>("GET", link.split("/api")[1]);

async function allRows(query: object, betweenPages = async () => {}) {
  let page = await service.get<any>("/items", query);
  const rows = page.value;
  while (page["@odata.nextLink"]) {
    await betweenPages();
    page = await follow(page["@odata.nextLink"]);
    rows.push(...page.value);
  }
  return rows;
}

test("the service document lists each sheet, and leads to the metadata", async () => {
  const { headers, json } = await service.send("GET", "/");
  expect(headers.get("odata-version")).toBe("4.0");
  expect(json).toMatchObject({
    "@odata.context": `${cartable.url}/api/odata/${workbook.id}/$metadata`,
    value: [{ name: "items", kind: "EntitySet", url: "items" }, { name: "shapes" }],
  });
});

test.each(["$metadata", "%24metadata"])("%s gives each column's type and header", async (path) => {
  const response = await fetch(`${cartable.url}/api${service.path}/${path}`, {
    headers: { authorization: `Bearer ${cartable.adminKey}` },
  });
  const tags: object[] = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => tags.push({ tag: name, ...attributes }));
  parser.write(await response.text()).close();
  expect(tags).toEqual(
    expect.arrayContaining([
      { tag: "PropertyRef", Name: "_id" },
      { tag: "Property", Name: "price", Type: "Edm.Double" },
      { tag: "Property", Name: "day", Type: "Edm.Date" },
      { tag: "Property", Name: "größe_____", Type: "Edm.Int64" },
      { tag: "Annotation", Term: "Core.Description", String: ODD_HEADER },
      { tag: "EntitySet", Name: "items", EntityType: "Cartable.items_Row" },
    ]),
  );
});

test("the options combine, and the count is of all that pass the filter", async () => {
  const page = await service.get("/items", {
    $filter: "kind eq 'even' and price le 10",
    $orderby: "price desc, name",
    $select: "price",
    $skip: 1,
    $top: 2,
    $count: true,
  });
  expect(page).toEqual({
    "@odata.context": expect.stringMatching(/\$metadata#items\(_id,price\)$/),
    "@odata.count": 10,
    value: [
      { _id: 18, price: 9 },
      { _id: 16, price: 8 },
    ],
  });
});

test.each([{ $top: 0 }, { $skip: 2_500 }, { $skip: 9e9 }])("%o is no rows", async (query) => {
  const { value, "@odata.nextLink": next } = await service.get("/items", query);
  expect([value, next]).toEqual([[], undefined]);
});

test.each([
  [{ $skip: 7, $top: 2_001 }, 8, 2_008],
  [{ $orderby: "_id desc", $skip: 7, $top: 2_000 }, 2_493, 494],
])("next links keep to %o", async (query, first, last) => {
  const ids = (await allRows(query)).map((row: any) => row._id);
  expect([ids[0], ids.at(-1), new Set(ids).size]).toEqual([first, last, query.$top]);
});

test("a cell that does not fit its column is null, with its text beside it", async () => {
  expect(await service.get("/items(5)", { $select: "price" })).toEqual({
    "@odata.context": expect.stringMatching(/\/\$entity$/),
    _id: 5,
    "price@Cartable.Typed": "unknown",
    price: null,
  });
});

test("a shape is WKT", async () => {
  expect((await service.get("/shapes(_id=1)")).wkt).toMatch(/^LINESTRING ?\(1 2, ?3 4\)$/);
});

test("$count alone is plain text", async () => {
  const response = await fetch(`${cartable.url}/api${service.path}/items/$count?$search=ODD`, {
    headers: { authorization: `Basic ${btoa(`anyone:${cartable.adminKey}`)}` },
  });
  expect(await response.text()).toBe("1250");
});

test("a dead key in HTTP Basic is refused, where it could have been shown the public's columns", async () => {
  const open = await WorkbookResource.create(cartable);
  await open.ok("PATCH", "", { public: true });
  for (const path of [`/odata/${open.id}`, `/ogc/${open.id}`]) {
    const answerTo = async (authorization: string) => {
      const { status, headers } = await new Resource(cartable)
        .as({ authorization })
        .send("GET", path);
      return [status, headers.get("www-authenticate")];
    };
    expect(await answerTo(`Basic ${btoa("me:revoked")}`)).toEqual([401, 'Basic realm="Cartable"']);
    expect(await answerTo(`Basic ${btoa("me:")}`)).toEqual([200, null]);
    expect(await answerTo("Bearer revoked")).toEqual([200, 'Bearer error="invalid_token"']);
  }
});

test("a key as the password of HTTP Basic opens no other route", async () => {
  const basic = { authorization: `Basic ${btoa(`:${cartable.adminKey}`)}` };
  expect((await workbook.as(basic).send("GET")).status).toBe(404);
});

test.each([
  ["/items?$expand=orders", 400, "$expand"],
  ["/items?filter=price gt 1", 400, "as $filter"],
  ["/items?$top=1&$top=2", 400, "only once"],
  ["/items?$top=-1", 400, "$top"],
  ["/items?$orderby=price down", 400, "price down"],
  ["/items?$select=cost", 400, "cost"],
  ["/items?$format=atom", 406, "json"],
  ["/items(9999)", 404, "9999"],
  ["/nothing", 404, "nothing"],
])("%s is refused, in OData's shape too", async (path, status, named) => {
  const detail = expect.stringContaining(named);
  expect(await service.refused("GET", path)).toMatchObject({
    status,
    detail,
    error: { message: detail },
  });
});

test("no row is skipped when earlier ones are deleted between pages", async () => {
  let deleted = 0;
  const rows = await allRows({ $select: "name" }, async () => {
    await sheet.ok("DELETE", `/rows/${++deleted}`);
  });
  expect(rows.map((row: any) => row._id)).toEqual(Array.from({ length: 2_500 }, (_, i) => i + 1));
});
