// The usual way to map a table: all of it as GeoJSON, and a Leaflet canvas marker for each row.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { generatedRow } from "../support/million.ts";

const PAGE = `<!doctype html>
<link rel="stylesheet" href="/leaflet.css">
<body style="margin: 0"><div id="map" style="height: 100vh"></div>
<script src="/leaflet.js"></script>
<script type="module">
  const map = L.map("map", { preferCanvas: true }).setView([10, 0], 2);
  const rows = await (await fetch("/rows.geojson")).json();
  L.geoJSON(rows, { pointToLayer: (_, place) => L.circleMarker(place, { radius: 3, weight: 1 }) }).addTo(map);
  // Leaflet draws in the next frame, which is on the screen by the one after.
  for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  document.body.dataset.drawn = "true";
</script>`;

/** The features carry nothing but an id, which is as small as the file can be. */
function geojson(rowCount: number): Buffer {
  const features = Array.from({ length: rowCount }, (_, index) => {
    const { id, longitude, latitude } = generatedRow(index + 1);
    const geometry = { type: "Point", coordinates: [longitude, latitude] };
    return JSON.stringify({ type: "Feature", id, properties: null, geometry });
  });
  return Buffer.from(`{"type":"FeatureCollection","features":[${features.join()}]}`);
}

/** Serves the page from memory, on loopback. */
export async function servePlainLeaflet(rowCount: number) {
  const library = (name: string) =>
    readFileSync(createRequire(import.meta.url).resolve(`leaflet/dist/${name}`));
  const files: Record<string, [type: string, body: string | Buffer]> = {
    "/": ["text/html", PAGE],
    "/leaflet.css": ["text/css", library("leaflet.css")],
    "/leaflet.js": ["text/javascript", library("leaflet.js")],
    "/rows.geojson": ["application/geo+json", geojson(rowCount)],
  };
  const server = createServer(({ url }, response) => {
    const [type, body] = files[url!] ?? ["text/plain", ""];
    response.writeHead(body ? 200 : 404, { "content-type": type }).end(body);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    stop: () => server.close(),
  };
}
