// Runs in the browser. See map-page.ts.
import { mount } from "svelte";
import { ApiClient } from "../../../web/src/lib/api/client.ts";
import MapView, { registerMarker } from "../../../web/src/lib/map/MapView.svelte";
import tokens from "../../../web/src/styles/tokens.css?inline";

const { document } = globalThis;
const root = document.querySelector("main").attachShadow({ mode: "open" });
root.appendChild(document.createElement("style")).textContent = tokens.replaceAll(":root", ":host");

const told = { clicks: [], hovers: [], bounds: undefined, viewport: undefined };

function show(definition) {
  globalThis.map = mount(MapView, {
    target: root,
    props: {
      api: new ApiClient({ base: "/no-server" }),
      workbook: { id: "", version: 0, sheets: [] },
      definition,
      canEdit: false,
      colorScheme: "light",
      onchange: ({ viewport }) => (told.viewport = viewport),
      onbounds: (bounds) => (told.bounds = bounds),
      onfeatureclick: (event) => told.clicks.push(event),
      onfeaturehover: (event) => told.hovers.push(event ?? null),
    },
  });
}

Object.assign(globalThis, { show, registerMarker, told });
