import { quote } from "#shared/wording.ts";
import { requireView } from "../../../workbooks/state.ts";
import { boxOf, caption, together, type Binder } from "../binder.ts";
import { at, inside, placed, refusal } from "../context.ts";
import { bindDashboard } from "../views/dashboard.ts";
import { boundScopes } from "../views/scopes.ts";
import { bindSingleView } from "../views/single.ts";

export const bindView: Binder<"view"> = async (element, context, bindAll) => {
  const { view: given, selection = [] } = element;
  const here = at(context, "view");
  const isSaved = typeof given === "string";
  const view = isSaved ? await placed(here, () => requireView(context.workbook, given)) : given;
  if (view.kind === "report") {
    throw refusal(
      here,
      "not-a-view",
      `${quote(view.name)} is a report. Use the element "include".`,
    );
  }

  const scopes = await boundScopes(element.scopes, at(context, "scopes"));
  const within = at(isSaved ? inside(here, given) : here, "definition");
  // A figure fills the height itself. Around it, a container would only leave room.
  const { height, ...box } = boxOf(element);
  const isFigure = view.kind === "chart" || view.kind === "map";
  const content =
    view.kind === "dashboard"
      ? await bindDashboard(view.definition, scopes, within, bindAll)
      : await bindSingleView(view, { scopes, height }, within, bindAll);
  const notes =
    selection.length > 0 ? [{ ...caption(selection.join(" · ")), keepWithNext: true }] : [];
  return together([...notes, ...content], isFigure ? box : boxOf(element));
};
