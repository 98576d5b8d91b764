// What a report may cost. Repeats and fragments multiply, so everything is counted as it is bound.
import { Problem } from "#shared/problem.ts";
import { formatCount } from "#shared/wording.ts";
import { MOST_PAGES } from "../layout/page-limit.ts";

const MiB = 1024 * 1024;

/** `small` is the most that a request renders itself. `most` is the limit of any report. */
const allowances = {
  cells: { small: 30_000, most: 5_000_000, noun: "cells of tables" },
  elements: { small: 6_000, most: 500_000, noun: "elements" },
  characters: { small: 1_000_000, most: 100_000_000, noun: "characters" },
  figures: { small: 45, most: 1_000, noun: "charts and maps" },
  figureBytes: { small: 64 * MiB, most: 500 * MiB, noun: "bytes of charts and maps" },
  formulas: { small: 500, most: 100_000, noun: "results of formulas" },
  fileBytes: { small: 12 * MiB, most: 100 * MiB, noun: "bytes of pictures and fonts" },
  scanned: { small: 50_000_000, most: 2_000_000_000, noun: "rows searched by its queries" },
};
type Cost = keyof typeof allowances;

const SMALL_PAGES = 100;
/** A preview cannot become long work, so it may take longer than a small report. */
const PREVIEW_FACTOR = 5;

export type Scale = "small" | "preview" | "full";

/** The report is more than a request should render. It is no refusal: a job takes over. */
export class LongWork extends Error {}

export class Work {
  private readonly spent = new Map<Cost, number>();
  /** The report has at least so many. */
  pages = 0;
  /** Whether a preview has left out rows of a table or a repeat. */
  isShortened = false;

  constructor(
    private readonly scale: Scale,
    readonly previewPages = Infinity,
  ) {}

  get isPreview(): boolean {
    return this.scale === "preview";
  }

  /** A preview has enough for its pages, or has had its share of work. Repeats and tables stop. */
  get isPastPreview(): boolean {
    const isSpent = (cost: Cost) => (this.spent.get(cost) ?? 0) > allowances[cost].small;
    const costs = ["cells", "elements", "figures", "figureBytes", "formulas"] as const;
    return this.isPreview && (this.pages > this.previewPages || costs.some(isSpent));
  }

  /** Refuses what no job could do either. Unlike `spend`, it never hands over to one. */
  checkCost(cost: Cost, amount: number): void {
    const { small, most, noun } = allowances[cost];
    const limit = this.isPreview ? small * PREVIEW_FACTOR : most;
    if ((this.spent.get(cost) ?? 0) + amount <= limit) return;
    const detail =
      `A ${this.isPreview ? "preview" : "report"} takes at most ${formatCount(limit)} ${noun}. ` +
      "Filter its rows, or make it in parts.";
    throw new Problem(422, "report-too-large", detail);
  }

  /** Call it before the work, and after `fill`, so that a refusal comes at once. */
  spend(cost: Cost, amount = 1): void {
    this.checkCost(cost, amount);
    const total = (this.spent.get(cost) ?? 0) + amount;
    this.spent.set(cost, total);
    if (this.scale === "small" && total > allowances[cost].small) throw new LongWork();
  }

  /** Refuses content that goes past the last page. */
  checkPages(pages: number): void {
    const total = this.pages + pages;
    if (this.isPreview || total <= MOST_PAGES) return;
    const detail =
      `The report would have at least ${formatCount(Math.ceil(total))} pages, and the limit is ` +
      `${formatCount(MOST_PAGES)}. Filter its rows, or export them as CSV or XLSX.`;
    throw new Problem(422, "too-many-pages", detail);
  }

  /** Refuses content that is too long for any report, and hands over to a job if it is long. */
  foresee(pages: number): void {
    this.checkPages(pages);
    if (this.scale === "small" && this.pages + pages > SMALL_PAGES) throw new LongWork();
  }

  /** Notes pages, or a share of one, that some content is sure to take. */
  fill(pages: number): void {
    this.foresee(pages);
    this.pages += pages;
  }

  /** Notes that the report has at least so many pages by now. */
  reach(pages: number): void {
    this.fill(Math.max(pages - this.pages, 0));
  }
}
