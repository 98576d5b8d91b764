// /embed.html, the one page that may be framed. Its address holds an element's attributes.
import "./embed.ts";
import type { Definition } from "./types.ts";

// Neither `token` nor `api` is among them: an address is no place for the first, and with the
// second anyone could show their own data under this site's name.
const ATTRIBUTES = ["workbook", "sheet", "view", "filter", "theme"];

const given = new URLSearchParams(`${location.search}&${location.hash.slice(1)}`);
const kind = ["grid", "map", "chart"].find((name) => name === given.get("kind"));
const element = document.createElement(
  `cartable-${given.has("view") ? "view" : (kind ?? "grid")}` as "cartable-view",
);

for (const name of ATTRIBUTES) {
  const value = given.get(name);
  if (value) element.setAttribute(name, value);
}
element.api = document.querySelector<HTMLMetaElement>('meta[name="cartable-api"]')!.content;

try {
  element.definition = JSON.parse(given.get("definition") ?? "null") as Definition;
  document.querySelector("main")!.append(element);
} catch {
  document.querySelector("main")!.append("This address is cut short or mistyped. Copy it again.");
}
