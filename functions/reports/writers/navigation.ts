import { quote } from "#shared/wording.ts";
import type { Bookmark, Box, LinkOperation, Matrix, Operation, Warning } from "../drawing.ts";
import { identity, multiply, transformPoint } from "../paths.ts";

/** Others would have a reader open files or run scripts. */
const PROTOCOLS = ["http:", "https:", "mailto:", "tel:"];

export interface Place {
  /** From 0. */
  page: number;
  x: number;
  y: number;
}

export interface OutlineEntry {
  title: string;
  anchor: string;
  children: OutlineEntry[];
}

/** Gathers links and anchors, which both formats want in the coordinates of the page. */
export class Navigation {
  readonly anchors = new Map<string, Place>();
  #refusedUrl: string | undefined;

  /** Notes the page's anchors, and gives them and its links. */
  read(page: number, operations: readonly Operation[]) {
    const links: LinkOperation[] = [];
    const anchors: string[] = [];
    const visit = (list: readonly Operation[], matrix: Matrix) => {
      for (const operation of list) {
        if (operation.kind === "group") {
          const { transform } = operation;
          visit(operation.operations, transform ? multiply(matrix, transform) : matrix);
        } else if (operation.kind === "link") {
          const to = this.#checked(operation.to);
          if (to) links.push({ kind: "link", ...boxAround(operation, matrix), to });
        } else if (operation.kind === "anchor" && !this.anchors.has(operation.name)) {
          const [x, y] = transformPoint(matrix, operation.x, operation.y);
          this.anchors.set(operation.name, { page, x, y });
          anchors.push(operation.name);
        }
      }
    };
    visit(operations, identity);
    return { links, anchors };
  }

  /** The bookmarks that lead somewhere. The children of any other take its place. */
  outline(bookmarks: readonly Bookmark[]): OutlineEntry[] {
    return bookmarks.flatMap(({ title, anchor, children = [] }) => {
      const inner = this.outline(children);
      return this.anchors.has(anchor) ? [{ title, anchor, children: inner }] : inner;
    });
  }

  warnings(): Warning[] {
    if (this.#refusedUrl === undefined) return [];
    const detail =
      `${quote(this.#refusedUrl)} is not a link in the file, nor is any like it. ` +
      `A link must be a whole address that starts with one of ${PROTOCOLS.join(" ")}`;
    return [{ code: "unsupported-link", detail }];
  }

  #checked(to: LinkOperation["to"]): LinkOperation["to"] | undefined {
    if ("anchor" in to) return to;
    const url = URL.canParse(to.url) ? new URL(to.url) : undefined;
    if (url && PROTOCOLS.includes(url.protocol)) return { url: url.href.replaceAll(" ", "%20") };
    this.#refusedUrl ??= to.url;
    return undefined;
  }
}

function boxAround({ x, y, width, height }: Box, matrix: Matrix): Box {
  const [a, b, c, d] = matrix;
  const [middleX, middleY] = transformPoint(matrix, x + width / 2, y + height / 2);
  const across = Math.abs(a * width) + Math.abs(c * height);
  const down = Math.abs(b * width) + Math.abs(d * height);
  return { x: middleX - across / 2, y: middleY - down / 2, width: across, height: down };
}
