import { setImmediate } from "node:timers/promises";
import type { Drawing, Page, Warning } from "../drawing.ts";
import type { FontSet } from "../fonts/types.ts";
import { bookmarksOf } from "./bookmarks.ts";
import type { Context, Report } from "./context.ts";
import type { Document, DocumentSection } from "./document.ts";
import { Effort } from "./effort.ts";
import type { Reference } from "./marks.ts";
import { MOST_PAGES, tooManyPages } from "./page-limit.ts";
import { type LaidSection, type NumberedPage, numberPages } from "./pages/numbers.ts";
import { pagesOfSection } from "./pages/section.ts";
import { blockOf } from "./registry.ts";
import { baseStyle, colors, inherit } from "./theme.ts";

/** Contents and an index move the pages that they list. They settle by the third pass as a rule. */
const MOST_PASSES = 8;
const MILLISECONDS_BETWEEN_PAUSES = 50;

export interface LayoutOptions {
  maxPages?: number | undefined;
  /** Gives only so many pages. They are numbered as in the whole report. */
  firstPages?: number | undefined;
  /** Called now and then, and awaited. It may throw to stop the work. */
  onProgress?: ((pagesSoFar: number) => void | Promise<void>) | undefined;
}

export interface Layout extends Drawing {
  warnings: Warning[];
}

interface Laid extends LaidSection {
  usesReferences: boolean;
}

class Passes {
  references: readonly Reference[] = [];
  sections: Laid[] = [];
  #pausedAt = performance.now();

  constructor(
    readonly report: Report,
    readonly options: LayoutOptions,
  ) {}

  /** Lays out the sections that are new, or that list where things are. */
  async run(): Promise<NumberedPage[]> {
    let count = 0;
    for (const [index, section] of this.report.document.sections.entries()) {
      const before = this.sections[index];
      const laid =
        before?.usesReferences === false ? before : await this.#lay(section, index, count);
      this.sections[index] = laid;
      count += laid.pages.length;
      this.#checkCount(count);
    }
    return numberPages(this.sections);
  }

  #checkCount(count: number): void {
    const { maxPages = MOST_PAGES } = this.options;
    if (count > maxPages) throw tooManyPages(maxPages);
  }

  async #lay(section: DocumentSection, index: number, pagesBefore: number): Promise<Laid> {
    const { report, references } = this;
    const laid: Laid = { section, pages: [], usesReferences: false };
    let anchors = 0;
    const context: Context = {
      report,
      style: inherit(baseStyle, report.document.style),
      newAnchor: () => `@${index}.${anchors++}`,
      references() {
        laid.usesReferences = true;
        return references;
      },
    };

    for (const page of pagesOfSection(section, context)) {
      const count = pagesBefore + laid.pages.push(page);
      this.#checkCount(count);
      report.effort.allowFor("page");
      if (performance.now() - this.#pausedAt < MILLISECONDS_BETWEEN_PAUSES) continue;
      await this.options.onProgress?.(count);
      await setImmediate();
      this.#pausedAt = performance.now();
    }
    return laid;
  }
}

const referencesOf = (pages: readonly NumberedPage[]): Reference[] =>
  pages.flatMap(({ page: { marks }, fields }, page) =>
    marks.map((mark) => ({ ...mark, page, label: fields.page })),
  );

function listing(references: readonly Reference[]): string {
  return JSON.stringify(references.filter(({ kind }) => kind === "heading" || kind === "term"));
}

function warningsOf(references: readonly Reference[], targets: ReadonlySet<string>): Warning[] {
  const firsts = new Map<string, Warning>();
  const ids = new Set<string>();
  for (const mark of references) {
    if (mark.kind === "id") ids.add(mark.anchor);
    if (mark.kind !== "warning" || firsts.has(mark.code)) continue;
    firsts.set(mark.code, { code: mark.code, detail: `Page ${mark.page + 1}: ${mark.detail}` });
  }
  const missing = [...targets].find((target) => !ids.has(target));
  if (missing === undefined) return [...firsts.values()];
  const detail = `A link leads to #${missing}, and no element has that id. Give one the id, or change the link.`;
  return [...firsts.values(), { code: "link-leads-nowhere", detail }];
}

const unsettledWarning: Warning = {
  code: "references-unsettled",
  detail:
    "The contents or the index keep moving the pages that they list, so a number may be wrong. " +
    "Give them a section of their own.",
};

function pageOf({ page, fields }: NumberedPage): Page {
  return {
    width: page.frame.width,
    height: page.frame.height,
    // Made when read, so that a long report never holds the operations of all its pages.
    get operations() {
      return page.draw(fields);
    },
  };
}

export const reportOf = (document: Document, fonts: FontSet): Report => ({
  document,
  fonts,
  accent: document.accent ?? colors.accent,
  looks: new Map(),
  targets: new Set(),
  effort: new Effort(),
  blockOf,
});

/** Lays a document out into pages of drawing operations. Past the page limit it stops with a 422. */
export async function layOut(
  document: Document,
  fonts: FontSet,
  options: LayoutOptions = {},
): Promise<Layout> {
  const report = reportOf(document, fonts);
  const passes = new Passes(report, options);

  for (let pass = 1; ; pass++) {
    const pages = await passes.run();
    const references = referencesOf(pages);
    const isSettled =
      passes.sections.every(({ usesReferences }) => !usesReferences) ||
      listing(references) === listing(passes.references);
    passes.references = references;
    if (!isSettled && pass < MOST_PASSES) continue;

    const shown = pages.slice(0, options.firstPages);
    return {
      pages: shown.map(pageOf),
      bookmarks: bookmarksOf(references.filter(({ page }) => page < shown.length)),
      warnings: [
        ...warningsOf(references, report.targets),
        ...(isSettled ? [] : [unsettledWarning]),
      ],
    };
  }
}
