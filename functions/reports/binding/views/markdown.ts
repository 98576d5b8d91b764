import { Lexer, type MarkedToken, type Token, type Tokens } from "marked";
import type { ListItem, Span } from "#shared/api/reports/content.ts";
import { linkOf } from "#shared/values/link.ts";
import type { DocumentElement } from "../../layout/document.ts";

/** A panel's own title is a heading of level 3. */
const FIRST_HEADING = 4;
const DEEPEST = 12;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', nbsp: "\u00a0" };

const known = (tokens: Token[] = []) => tokens as MarkedToken[];

const asRead = (text: string) =>
  text
    .replaceAll("\n", " ")
    .replace(/&(amp|lt|gt|quot|nbsp);/g, (_, name: string) => ENTITIES[name]!);

function spansOf(tokens: Token[] | undefined, look: Omit<Span, "text"> = {}): Span[] {
  return known(tokens).flatMap((token): Span[] => {
    if (token.type === "strong") return spansOf(token.tokens, { ...look, bold: true });
    if (token.type === "em") return spansOf(token.tokens, { ...look, italic: true });
    if (token.type === "del") return spansOf(token.tokens, { ...look, strike: true });
    if (token.type === "link") {
      return spansOf(token.tokens, { ...look, link: linkOf(token.href.replace(/^mailto:/, "")) });
    }
    if (token.type === "br" || token.type === "space") return [{ text: "\n" }];
    if (token.type === "checkbox") return [{ text: token.checked ? "☑ " : "☐ " }];
    if ("tokens" in token && token.tokens) return spansOf(token.tokens, look);
    const text = "text" in token ? token.text : "";
    return [{ ...look, text: token.type === "text" ? asRead(text) : text }];
  });
}

function itemsOf(list: Tokens.List, depth: number): ListItem[] {
  return list.items.map(({ tokens }) => {
    const inner =
      depth < DEEPEST ? known(tokens).find((token) => token.type === "list") : undefined;
    const text = spansOf(tokens.filter((token) => token !== inner));
    if (!inner) return { text };
    return { text, marker: inner.ordered ? "1" : "bullet", items: itemsOf(inner, depth + 1) };
  });
}

function elementsOf(tokens: Token[], depth: number): DocumentElement[] {
  return known(tokens).flatMap((token): DocumentElement[] => {
    if (token.type === "space" || token.type === "def") return [];
    if (token.type === "hr") return [{ kind: "rule" }];
    if (token.type === "heading") {
      const level = Math.min(FIRST_HEADING + token.depth - 1, 6);
      return [{ kind: "heading", level, listed: false, text: spansOf(token.tokens) }];
    }
    if (token.type === "list") {
      const marker = token.ordered ? "1" : "bullet";
      return [{ kind: "list", marker, start: Number(token.start) || 1, items: itemsOf(token, 0) }];
    }
    if (token.type === "blockquote" && depth < DEEPEST) {
      const content = elementsOf(token.tokens, depth + 1);
      return [{ kind: "container", padding: { left: 10 }, style: { italic: true }, content }];
    }
    if (token.type !== "table") return [{ kind: "text", text: spansOf([token]) }];
    const cellsOf = (cells: Tokens.TableCell[]) =>
      cells.map((cell) => ({ text: spansOf(cell.tokens), align: cell.align ?? undefined }));
    const header = { role: "header" as const, cells: cellsOf(token.header) };
    return [{ kind: "table", rows: [header, ...token.rows.map(cellsOf)] }];
  });
}

/** As on screen, HTML stays text. A picture is its description, since nothing is fetched. */
export const markdownElements = (markdown: string): DocumentElement[] =>
  elementsOf(Lexer.lex(markdown), 0);
