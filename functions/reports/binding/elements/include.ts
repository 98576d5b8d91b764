import { resolveParameters } from "#shared/reports/parameters.ts";
import { quote } from "#shared/wording.ts";
import { requireView } from "../../../workbooks/state.ts";
import type { DocumentElement } from "../../layout/document.ts";
import { boxOf, together, type Binder } from "../binder.ts";
import { at, inside, placed, refusal } from "../context.ts";

const DEEPEST = 8;

export const bindInclude: Binder<"include"> = async (element, context, bindAll) => {
  const here = at(context, "view");
  const view = await placed(here, () => requireView(context.workbook, element.view));
  if (view.kind !== "report") {
    const fault = `${quote(view.name)} is a ${view.kind}. Print it with the element "view".`;
    throw refusal(here, "not-a-report", fault);
  }
  const fragments = [...context.fragments, view.id];
  if (context.fragments.includes(view.id)) {
    const fault = `Reports include each other: ${fragments.join(" > ")}. Remove one include.`;
    throw refusal(here, "include-cycle", fault);
  }
  if (fragments.length > DEEPEST) {
    throw refusal(here, "nesting-too-deep", `Reports include others ${DEEPEST} deep at most.`);
  }

  // What the including report has stays as it is. The fragment's defaults serve for the rest.
  const entered = inside(here, view.id);
  const own = view.definition.parameters?.filter(({ name }) => !context.parameters.has(name));
  const defaults = await placed(entered, () => resolveParameters(own ?? [], {}, context.today));
  const within = {
    ...entered,
    fragments,
    parameters: new Map([...context.parameters, ...defaults]),
  };

  const bound: DocumentElement[][] = [];
  for (const [index, { content, repeat }] of view.definition.sections.entries()) {
    const section = at(within, "sections", index);
    bound.push(
      await (repeat
        ? bindAll([{ kind: "repeat", ...repeat, content }], section)
        : bindAll(content, at(section, "content"))),
    );
  }
  return together(bound.flat(), boxOf(element));
};
