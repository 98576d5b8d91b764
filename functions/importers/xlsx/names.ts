import { nameKey } from "#shared/formulas/names.ts";
import { limits } from "#shared/limits.ts";
import { Problem } from "#shared/problem.ts";
import { formatCount } from "#shared/wording.ts";
import type { ExchangedName } from "../../formulas/exchange.ts";
import type { SourceFile } from "../importer.ts";
import { shownName, type FormulaReader } from "./formula-reader.ts";
import { unescaped } from "./strings.ts";
import { isTrue, parse, type Attributes } from "./xml.ts";

const tooManyNames = () =>
  new Problem(
    422,
    "too-many-names",
    `The workbook has more than ${formatCount(limits.workbookNames)} names, which is the limit. ` +
      "Delete the unused ones in Excel's Name Manager.",
  );

/** The defined names of `workbook.xml`. None is checked against the rules for new names. */
export async function readNames(
  main: SourceFile,
  sheets: readonly string[],
  formulas: FormulaReader,
): Promise<ExchangedName[]> {
  const names: (ExchangedName & { formula: string })[] = [];
  let open: { attributes: Attributes; text: string } | undefined;
  await parse(main, {
    open(element, attributes) {
      if (element === "definedName") open = { attributes, text: "" };
    },
    text(text) {
      if (open) open.text += text;
    },
    close(element) {
      if (element !== "definedName" || !open) return;
      const { name, localSheetId, comment, hidden } = open.attributes;
      const scope = sheets[Number(localSheetId)];
      if (names.length === limits.workbookNames) throw tooManyNames();
      if (name) {
        names.push({
          name: shownName(unescaped(name)),
          formula: unescaped(open.text).replace(/^=/, "") || "#REF!",
          ...(scope !== undefined && { scope }),
          ...(comment && { comment: unescaped(comment) }),
          ...(isTrue(hidden) && { isHidden: true }),
        });
      }
      open = undefined;
    },
  });
  for (const { name, scope } of names) if (scope) formulas.hiding.add(nameKey(name));
  return names.map((name) => ({ ...name, formula: formulas.read(name.formula) }));
}
