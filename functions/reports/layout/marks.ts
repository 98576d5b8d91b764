import type { Warning } from "../drawing.ts";

/** Something that a piece tells the report about the page that it lands on. */
export type Mark =
  | { kind: "heading"; anchor: string; title: string; level: number }
  | { kind: "bookmark"; anchor: string; title: string }
  | { kind: "term"; anchor: string; term: string }
  | { kind: "id"; anchor: string }
  | ({ kind: "warning" } & Warning);

/** A mark, with its page's place in the report and the number that the page shows. */
export type Reference = Mark & { page: number; label: string };

export const termMarks = (terms: readonly string[], anchor: string): Mark[] =>
  terms.map((term) => ({ kind: "term", anchor, term }));

export const scaledWarning: Mark = {
  kind: "warning",
  code: "element-scaled",
  detail:
    "Something that cannot be split was scaled down to fit. Make it smaller, or give it more room.",
};

export const unrepeatedWarning: Mark = {
  kind: "warning",
  code: "header-not-repeated",
  detail: "A header or a footer takes more than half of a page, so it is printed only once.",
};

export const outsideWarning: Mark = {
  kind: "warning",
  code: "outside-page",
  detail:
    "Something placed at x and y reaches past the edge of the page. Move it, or make it smaller.",
};
