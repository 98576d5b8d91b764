import { isOneCell } from "#shared/formulas/addresses.ts";
import { asArrayEntry } from "#shared/formulas/array-entry.ts";
import { nameKey } from "#shared/formulas/names.ts";
import { printForFile } from "#shared/formulas/print.ts";
import { mapReferences, referencesOf, type Reference } from "#shared/formulas/tree.ts";
import { limits } from "#shared/limits.ts";
import type { ExchangedFormula, ExchangedName } from "../../formulas/exchange.ts";
import type { WorkbookLogic } from "../exporter.ts";
import { xmlText } from "../xml-text.ts";
import { ExternalLinks } from "./external-links.ts";
import { attribute, withCodes, wrapped } from "./markup.ts";

/** Names of a sheet that mean something to Excel itself. */
const BUILT_IN = /^(?:Print_Area|Print_Titles|_FilterDatabase|Criteria|Extract)$/;

/** Writes the formulas and the names of one file. */
export class FormulaWriter {
  readonly links: ExternalLinks;
  private readonly names: readonly ExchangedName[];
  /** Whether any name of this spelling, in whichever scope, may stand for several cells. */
  private readonly pluralNames = new Map<string, boolean>();

  /** @param formulas Those of the sheets, whose links must be known before any is written. */
  constructor(logic: WorkbookLogic | undefined, formulas: readonly ExchangedFormula[]) {
    this.links = new ExternalLinks(logic?.externals ?? [], logic?.ownFile);
    this.names = logic?.names ?? [];
    for (const { name, formula } of this.names) {
      const isPlural = typeof formula === "string" || referencesOf(formula).some(this.isPlural);
      this.pluralNames.set(nameKey(name), isPlural || this.pluralNames.get(nameKey(name)) === true);
    }
    for (const formula of [...this.names.map((name) => name.formula), ...formulas]) {
      this.text(formula);
    }
  }

  /** A cell's `<f>`. Nothing where Excel could not read the formula, so its result stands alone. */
  element(formula: ExchangedFormula | undefined, reference: string): string {
    return this.tagged("f", formula, ` t="array" ref="${reference}"`);
  }

  inTable(tag: string, formula: ExchangedFormula | undefined): string {
    return this.tagged(tag, formula, ' array="1"');
  }

  definedNames(sheets: readonly string[]): string {
    const elements = this.names.map(({ name, scope, formula, comment, isHidden }) => {
      const isBuiltIn = scope !== undefined && BUILT_IN.test(name);
      const attributes = [
        `name="${isBuiltIn ? "_xlnm." : ""}${attribute(name)}"`,
        comment && `comment="${attribute(comment)}"`,
        scope !== undefined && `localSheetId="${sheets.indexOf(scope)}"`,
        isHidden && 'hidden="1"',
      ];
      const text = this.text(formula) ?? "#REF!";
      return `<definedName ${attributes.filter(Boolean).join(" ")}>${text}</definedName>`;
    });
    return wrapped("definedNames", elements);
  }

  private readonly isPlural = (reference: Reference): boolean => {
    if (reference.kind === "area") return !isOneCell(reference.area);
    if (reference.kind === "name") return this.pluralNames.get(nameKey(reference.name)) ?? true;
    return reference.sections[0] !== "this row" || reference.columns.length !== 1;
  };

  private tagged(tag: string, formula: ExchangedFormula | undefined, ofArray: string): string {
    if (formula === undefined) return "";
    const entry = typeof formula === "string" ? undefined : asArrayEntry(formula, this.isPlural);
    const text = this.text(entry ?? formula);
    return text === undefined ? "" : `<${tag}${entry ? ofArray : ""}>${text}</${tag}>`;
  }

  private text(formula: ExchangedFormula): string | undefined {
    // The numbers of links in a formula that was never parsed are those of another file.
    if (typeof formula === "string" && /\[\d+\]/.test(formula)) return undefined;
    const numbered = (to: Reference): Reference =>
      to.workbook === undefined
        ? to
        : { ...to, workbook: `${this.links.numberOf(to, to.workbook)}` };
    const text =
      typeof formula === "string"
        ? formula.slice(1)
        : printForFile(mapReferences(formula, numbered));
    return text.length > limits.formulaLength ? undefined : xmlText(withCodes(text));
  }
}
