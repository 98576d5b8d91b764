// Runs in the browser, and mounts the grid in a shadow root as a custom element would.
import { mount } from "svelte";
import { SvelteMap } from "svelte/reactivity";
import { ApiClient } from "#client/client.ts";
import Grid from "../../../web/src/lib/grid/Grid.svelte";
import base from "../../../web/src/styles/base.css?raw";
import tokens from "../../../web/src/styles/tokens.css?raw";

export const events = [];
export let grid;

const state = new SvelteMap();
let api;
let address;

/** What a parent does when the workbook's version has moved on. */
export async function refresh() {
  const [workbook, sheet] = await Promise.all([api.workbook(address.workbook), api.sheet(address)]);
  state.set("workbook", workbook).set("sheet", sheet);
}

export async function show(token, sitePath, { definition, ...props }) {
  const { document } = globalThis;
  const [, , workbook, sheet] = sitePath.split("/");
  api = new ApiClient({ base: "/api", token: () => token });
  address = { workbook, sheet };
  state.set("definition", { sheet, ...definition });
  await refresh();

  document.head.append(Object.assign(document.createElement("style"), { textContent: tokens }));
  const target = document.querySelector("main").attachShadow({ mode: "open" });
  target.append(Object.assign(document.createElement("style"), { textContent: base }));
  grid = mount(Grid, {
    target,
    props: {
      api,
      canEdit: false,
      colorScheme: "light",
      get workbook() {
        return state.get("workbook");
      },
      get sheet() {
        return state.get("sheet");
      },
      get definition() {
        return state.get("definition");
      },
      onchange: (next) => state.set("definition", next),
      onwrite: refresh,
      onactivecell: (cell) => events.push(`cell ${cell?.row._id} ${cell?.column}`),
      onactiverow: (row) => events.push(`row ${row?._id}`),
      ...props,
    },
  });
}

export const definition = () => state.get("definition");
