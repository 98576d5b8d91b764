import { nameKey } from "#shared/formulas/names.ts";
import { isSameFile, parseFormula, type ParseOptions } from "#shared/formulas/parse.ts";
import {
  mapReferences,
  referencesOf,
  type Evaluation,
  type Reference,
} from "#shared/formulas/tree.ts";
import { Problem } from "#shared/problem.ts";
import type { ExchangedFormula, ExternalBook } from "../../formulas/exchange.ts";

export function parsedOrText(text: string, options?: ParseOptions): ExchangedFormula {
  try {
    return parseFormula(text, options);
  } catch (error) {
    if (error instanceof Problem) return `=${text}`;
    throw error;
  }
}

/** Excel shows `_xlnm.Print_Area` as `Print_Area`. */
export const shownName = (name: string): string => name.replace(/^_xlnm\./i, "");

/** Reads the formulas of one file, in which another workbook is the number of its link. */
export class FormulaReader {
  readonly externals: ExternalBook[];
  /** The sheets that have a formula, or that one seems to refer to. */
  readonly involved = new Set<string>();
  /** The keys of the names that belong to a sheet, and so may hide one of the workbook. */
  readonly hiding = new Set<string>();

  constructor(
    private readonly filename: string,
    private readonly sheets: readonly string[],
    private readonly links: readonly (ExternalBook | undefined)[],
  ) {
    this.externals = links.flatMap((book) => (book && !this.isOwn(book) ? [book] : []));
  }

  read(text: string, evaluation?: Evaluation): ExchangedFormula {
    const isSheet = (name: string) => this.sheets.includes(name);
    const formula = parsedOrText(text, { ownFile: this.filename, isSheet, evaluation });
    if (typeof formula === "string") return formula;
    const isBroken = ({ workbook = "" }: Reference) =>
      /^[1-9]\d*$/.test(workbook) && !this.links[Number(workbook) - 1];
    if (referencesOf(formula).some(isBroken)) return `=${text}`;
    return mapReferences(formula, (reference) => this.resolved(reference));
  }

  /** Goes by the text alone, since most of a long column's formulas are never parsed. */
  notice(sheet: string, text: string): void {
    this.involved.add(sheet);
    if (!text.includes("!")) return;
    const plain = text.replaceAll("''", "'");
    for (const name of this.sheets) {
      if (!this.involved.has(name) && plain.includes(name)) this.involved.add(name);
    }
  }

  private isOwn({ file }: ExternalBook): boolean {
    return isSameFile(file, this.filename);
  }

  private resolved({ workbook, ...local }: Reference): Reference {
    delete local.position;
    if (local.kind === "name") local.name = shownName(local.name);
    // Headers are imported without the space around them.
    if (local.kind === "table") local.columns = local.columns.map((column) => column.trim());
    const link = this.links[Number(workbook) - 1];
    if (workbook === undefined) return local;
    if (workbook !== "0" && !(link && this.isOwn(link))) {
      return { ...local, workbook: link?.file ?? workbook };
    }
    // `[0]!Tax` is the workbook's name, even on a sheet that has its own.
    const isHidden = local.kind === "name" && !local.sheet && this.hiding.has(nameKey(local.name));
    return isHidden ? { ...local, workbook: this.filename } : local;
  }
}
