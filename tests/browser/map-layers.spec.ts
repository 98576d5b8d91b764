import { polygon, ring } from "../support/maps.ts";
import { callApi } from "./support/api.ts";
import { expectAccessible } from "./support/axe.ts";
import { csv } from "./support/files.ts";
import { expect, test } from "./support/fixtures.ts";
import { at, CLEAR, sheetMap } from "./support/map.ts";
import { openMap, publishFiles } from "./support/map-views.ts";
import { button, rowCard } from "./support/sheet.ts";

const viewport = { zoom: 4, latitude: 45, longitude: 10 };
const [weak, strong, zero, empty] = [
  at(40.5, -10.5),
  at(40.5, 0.5),
  at(40.5, 10.5),
  at(40.5, 20.5),
];

const quakes = csv("quakes.csv", [
  "Place,Mag,Lat,Lon",
  "Weak,1,40.5,-10.5",
  "Strong,100,40.5,0.5",
  "Zero,0,40.5,10.5",
  "Empty,,40.5,20.5",
  "Pole,10,90,0.5",
  "Nowhere,10,,",
]);

const feature = (name: string, kind: string, geometry: object) => ({
  type: "Feature",
  properties: { name, kind },
  geometry,
});
const shapes = {
  name: "shapes.geojson",
  text: JSON.stringify({
    type: "FeatureCollection",
    features: [
      feature("Park", "land", polygon(ring(-10, 46, 10, 56), ring(-2, 50, 2, 52))),
      feature("Canal", "water", {
        type: "LineString",
        coordinates: [
          [15, 50],
          [35, 50],
        ],
      }),
    ],
  }),
};

const customers = csv("customers.csv", [
  "Name,Country,Sales",
  "Alder,UK,10",
  "Birch,United Kingdom,30",
  "Cedar,SE,5",
  "Deep,Atlantis,1",
  "Elm,Malta,20",
]);
const [england, sweden, france] = [at(52.5, -1.5), at(63, 15), at(47, 2)];

let workbook: string;
test.beforeAll(async ({ cartable }) => {
  workbook = await publishFiles(cartable, quakes, shapes, customers);
});

test("points, lines and polygons are styled by column, explained and hit", async ({
  page,
  cartable,
}) => {
  const assigned = [
    { value: "land", color: "#00ff00" },
    { value: "water", color: "#0000ff" },
  ];
  const map = await openMap(page, cartable, workbook, {
    viewport,
    overview: true,
    layers: [
      {
        sheet: "shapes",
        lineWidth: 8,
        colorBy: { column: "kind", scale: { type: "categories", assigned } },
      },
      {
        sheet: "quakes",
        sizeBy: { column: "mag", scale: { type: "log", smallest: 10, largest: 50 } },
        colorBy: { column: "mag", scale: { type: "log", palette: ["#000000", "#ff0000"] } },
        tooltip: "<b>${item.place}</b>: ${item.mag | 0.0}",
      },
      {
        sheet: "shapes",
        name: "Centres",
        centroids: true,
        symbol: "square",
        fill: "#ff00ff",
        hidden: true,
      },
    ],
  });

  await test.step("sizes and colours follow their scales, and what has no place is left unfilled", async () => {
    expect(await map.colors(1, [weak, strong, zero, empty])).toEqual([
      "#000000ff",
      "#ff0000ff",
      CLEAR,
      CLEAR,
    ]);
    expect(await map.painted(1, [weak, strong], [22, 0])).toEqual([false, true]);
    expect(await map.painted(1, [strong], [28, 0])).toEqual([false]);
    const legend = page.getByRole("group", { name: "Legend", exact: true });
    await expect(legend).toContainText("Mag of zero or less has no place on a logarithmic scale");
    await expect(legend).toContainText("1 row has no position.");
    await expect(legend).toContainText("Places nearer a pole are drawn at its edge.");
    await expect(legend.getByRole("listitem").filter({ hasText: /land|water/ })).toHaveCount(2);
  });

  await test.step("a polygon has its hole, and no seam where tiles meet", async () => {
    const colors = await map.colors(0, [at(48, -5), at(48, 0), at(51, 0), at(50, 25), at(51, 25)]);
    expect(colors).toEqual(["#00ff00cc", "#00ff00cc", CLEAR, "#0000ffff", CLEAR]);
  });

  await test.step("the pointer finds each, and not the hole", async () => {
    for (const [place, text] of [
      [strong, "Strong: 100.0"],
      [zero, "Zero: 0.0"],
      [at(48, -5), /Park.*land/],
      [at(50, 25), /Canal/],
    ] as const) {
      await map.hover(place);
      await expect(map.tooltip).toHaveText(text);
    }
    await map.hover(at(51, 0));
    await expect(map.tooltip).toBeHidden();
  });

  await test.step("the keyboard steps from the middle outwards, and picks", async () => {
    await page.getByRole("application", { name: "Map" }).focus();
    await page.keyboard.press("n");
    await expect(map.tooltip).toHaveText("Zero: 0.0");
    await page.keyboard.press("Enter");
    await expect(rowCard(page).getByRole("heading")).toHaveText("Zero");
    await expect.poll(() => map.isRinged(zero, 1)).toBe(true);
  });

  await test.step("a visitor switches layers and aids", async () => {
    await button(page, "Layers and base map").click();
    await page.getByRole("checkbox", { name: "Centres" }).check();
    await page.getByRole("checkbox", { name: "quakes" }).uncheck();
    await page.getByRole("checkbox", { name: "Crosshairs" }).check();
    await expect
      .poll(() => map.colors(2, [at(51, 0), at(50, 25)]))
      .toEqual(["#ff00ffff", "#ff00ffff"]);
    expect(await map.color(1, strong)).toBe(CLEAR);
    await expectAccessible(page);
    await page.keyboard.press("Escape");
    await map.hover(weak);
    await expect(page.getByRole("group", { name: "Coordinates" })).toHaveText(
      /^40\.[45]\d*° N, 10\.[45]\d*° W$/,
    );
    await expect(map.region.getByText(/^\d+ km$/)).toBeVisible();
  });

  await test.step("a click in the overview goes there", async () => {
    await page.getByRole("img", { name: /^Overview/ }).click({ position: { x: 20, y: 100 } });
    await map.drawn();
    await map.hover(viewport);
    await expect(page.getByRole("group", { name: "Coordinates" })).toHaveText(
      /° S, [78]\d\.\d+° W$/,
    );
  });
});

test("countries are joined by name or code, and the map follows a pick", async ({
  page,
  cartable,
}) => {
  const map = await openMap(page, cartable, workbook, {
    viewport: { zoom: 3, latitude: 52, longitude: 10 },
    layers: [
      {
        kind: "countries",
        sheet: "customers",
        country: "country",
        measure: { of: "sum", column: "sales" },
        scale: { type: "linear", palette: ["#0000ff", "#ff0000"] },
        follow: { color: "#00ff00", callout: "${item.name} in ${item._country}" },
      },
    ],
  });
  expect(await map.colors(0, [england, sweden, france])).toEqual(["#ff0000cc", "#0000ffcc", CLEAR]);
  await map.hover(england);
  await expect(map.tooltip).toHaveText("United Kingdom Sum of Sales: 40");
  await map.hover(at(35.9, 14.4));
  await expect(map.tooltip).toContainText("Malta");
  await page.getByText("1 row names no known country.").click();
  await expect(page.getByText("Atlantis (1 row)")).toBeVisible();

  await map.click(sweden);
  const callout = page.getByRole("note");
  await expect(callout).toHaveText("Cedar in Sweden");
  await map.drawn();
  // Sweden's envelope runs from 11.1° to 24.2° east and from 55.3° to 69.1° north.
  map.viewport = { zoom: 4.25, latitude: 63, longitude: 17.6 };
  expect(await map.colors("marks of 0", [sweden, at(57.5, 14), at(61, 9)])).toEqual([
    "#00ff00cc",
    "#00ff00cc",
    CLEAR,
  ]);
  const [bubble, centroid] = [(await callout.boundingBox())!, await map.point(at(62.8, 16.7))];
  expect(
    Math.hypot(bubble.x + bubble.width / 2 - centroid.x, bubble.y + bubble.height - centroid.y),
  ).toBeLessThan(16);

  await page.getByLabel("Fill colour").fill("#ff00ff");
  await expect.poll(() => map.color("marks of 0", sweden)).toBe("#ff00ffcc");
});

test("tile sources work under the site's policy, and one that fails leaves the countries", async ({
  page,
  context,
  cartable,
  standIns,
}) => {
  const requests: URL[] = [];
  for (const host of ["tile.openstreetmap.org", "maps.test", "broken.test"]) standIns.add(host);
  await context.route(
    (url) => standIns.has(url.hostname),
    (route) => {
      const url = new URL(route.request().url());
      requests.push(url);
      const body = '<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"/>';
      return route.fulfill(
        url.host === "broken.test" ? { status: 500 } : { contentType: "image/svg+xml", body },
      );
    },
  );
  const attribution = "<img src=x onerror=alert(1)> Survey";
  const map = await openMap(page, cartable, workbook, {
    viewport,
    layers: [{ sheet: "quakes" }],
    tileSources: [{ kind: "xyz", name: "Broken", url: "https://broken.test/{z}/{x}/{y}.png" }],
  });
  const loadedFrom = (host: string) =>
    map.region.locator(`img.leaflet-tile-loaded[src*="${host}"]`).first();
  expect(requests).toEqual([]);

  await button(page, "Streets from OpenStreetMap").click();
  await expect(loadedFrom("tile.openstreetmap.org/4/8/5.png")).toBeVisible();
  await expect(page.getByRole("link", { name: "© OpenStreetMap contributors" })).toBeVisible();

  await button(page, "Settings").click();
  await button(page, "Add a tile source").click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Kind").selectOption("WMS");
  await dialog.getByLabel("Name", { exact: true }).fill("Survey");
  await dialog.getByLabel("Address").fill("http://maps.test/wms");
  await dialog.getByLabel("Layer names").fill("roads");
  await dialog.getByLabel("Attribution").fill(attribution);
  await button(dialog, "Add").click();
  await expect(dialog.getByRole("alert")).toContainText("must start with https://");
  await dialog.getByLabel("Address").fill("https://maps.test/wms");
  await button(dialog, "Add").click();
  await expect(loadedFrom("maps.test")).toBeVisible();
  expect(Object.fromEntries(requests.at(-1)!.searchParams)).toMatchObject({
    request: "GetMap",
    layers: "roads",
    srs: "EPSG:3857",
  });
  await expect(map.region).toContainText(attribution);

  await page.getByRole("radio", { name: "Broken" }).check();
  await expect(page.getByRole("alert")).toContainText("Broken did not send every tile");
  await expect.poll(() => map.painted(-1, [france])).toEqual([true]);
});

test("a map is set up in its settings and saved", async ({ owner: page, cartable }) => {
  await page.goto(`/w/${workbook}/_views/_new?kind=map&sheet=quakes`);
  await page.getByRole("radio", { name: "hexagram" }).check();
  await page.getByLabel("Size by").selectOption("Mag");
  await page.getByLabel("Colour by").selectOption("Place");
  const tooltip = page.getByLabel("Tooltip", { exact: true });
  await tooltip.fill("${item.Place}");
  await expect(
    page.getByText('At character 1: there is no column "Place". Write "place".'),
  ).toBeVisible();
  await tooltip.fill("${item.place}!");
  await expectAccessible(page);

  await button(page, "Add a layer").click();
  await page.getByRole("menuitem", { name: "customers" }).click();
  // Until the layer has been worked out, the form is still that of the quakes.
  await expect(button(page, "Move customers up")).toBeVisible();
  await page.getByLabel("Opacity").fill("50");
  await button(page, "Move customers up").click();
  // A layer's old pane stays until its new one is drawn.
  await expect(page.locator('[data-layer="1"]').last()).toHaveCSS("opacity", "0.5");

  await button(page, "Save view").click();
  await page.getByRole("dialog").getByRole("textbox").fill("Set up");
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(/_views\/set/);
  const { views } = await callApi(cartable, "GET", `/workbooks/${workbook}/views`);
  expect(views.find(({ name }: { name: string }) => name === "Set up").definition.layers).toEqual([
    {
      sheet: "quakes",
      symbol: "hexagram",
      sizeBy: { column: "mag", scale: { type: "linear" } },
      colorBy: { column: "place", scale: { type: "categories" } },
      tooltip: "${item.place}!",
    },
    { kind: "countries", sheet: "customers", country: "country", opacity: 0.5 },
  ]);
});

test("an editor adds and moves points, by pointer and by keyboard", async ({
  owner: page,
  cartable,
}) => {
  const own = await publishFiles(cartable, quakes);
  const sheet = `/workbooks/${own}/sheets/quakes`;
  await callApi(cartable, "PATCH", `${sheet}/columns/place`, { required: true });
  const map = await openMap(page, cartable, own, { viewport, layers: [{ sheet: "quakes" }] });
  const expectAt = async ({ latitude, longitude }: typeof weak) => {
    await expect
      .poll(() => callApi(cartable, "GET", `${sheet}/rows/7`))
      .toMatchObject({
        place: "New",
        lat: expect.closeTo(latitude, 0),
        lon: expect.closeTo(longitude, 0),
      });
    await expect.poll(() => map.painted(0, [{ latitude, longitude }])).toEqual([true]);
    await map.drawn();
  };

  await button(page, "Add a point").click();
  await map.click(at(50, 20));
  await page.getByRole("dialog").getByLabel("Place").fill("New");
  await button(page.getByRole("dialog"), "Add").click();
  await expect(rowCard(page).getByRole("heading")).toHaveText("New");
  await expectAt(at(50, 20));

  const handle = page.getByRole("button", { name: /^Move the point/ });
  const { x, y } = await map.point(at(48, 25));
  await handle.hover();
  await page.mouse.down();
  await page.mouse.move(x, y, { steps: 3 });
  await page.mouse.up();
  await expectAt(at(48, 25));

  // Two long steps are 40 pixels, which is 3.5° at this zoom.
  for (const key of ["Shift+ArrowLeft", "Shift+ArrowLeft", "Enter"]) await handle.press(key);
  await expectAt(at(48, 21.5));
  await button(map.region, "Undo").click();
  await expectAt(at(48, 25));

  await button(rowCard(page), "Move").click();
  await page.keyboard.press("Enter");
  await expectAt(viewport);
});

test("merged rows say how many they are, and a click zooms in on them", async ({
  page,
  cartable,
}) => {
  const lines = Array.from(
    { length: 2_500 },
    (_, index) => `${10 + (index % 50) / 1e3},${10 + Math.floor(index / 50) / 1e3}`,
  );
  const dense = await publishFiles(cartable, csv("dense.csv", ["Lat,Lon", ...lines]));
  await page.goto(`/w/${dense}/dense?map=3/10/10`);
  await sheetMap(page).hover(at(10, 10));
  await expect(page.getByRole("tooltip")).toContainText("One of 2,500 rows here");
  await expect(page.getByRole("group", { name: "Legend", exact: true })).toContainText("1,000+");
  await sheetMap(page).click(at(10, 10));
  await expect(page).toHaveURL(/map=6\/10/);
});

test.describe("by touch", () => {
  test.use({ viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true });

  test("holding a finger on a row shows its tooltip, and picks nothing", async ({
    page,
    context,
    cartable,
  }) => {
    const map = await openMap(page, cartable, workbook, {
      viewport,
      layers: [{ sheet: "quakes" }],
    });
    const touch = await context.newCDPSession(page);
    await touch.send("Input.dispatchTouchEvent", {
      type: "touchStart",
      touchPoints: [await map.point(strong, [9, 9])],
    });
    await expect(map.tooltip).toHaveText("Strong");
    await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await map.drawn();
    await expect(map.tooltip).toHaveText("Strong");
    await expect(rowCard(page)).toHaveCount(0);
  });
});
