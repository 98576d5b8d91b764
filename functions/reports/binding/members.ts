// Fills in what a static element holds. It goes by members' names, so that it knows no kind.
import type { ReportElement } from "#shared/api/reports/elements.ts";
import { quote } from "#shared/wording.ts";
import type { BindAll } from "./binder.ts";
import { at, placed, type Context } from "./context.ts";
import { boundText } from "./fields.ts";
import { isInline, loadPicture, tryPicture } from "./files.ts";

const CHILDREN = ["content", "header", "footer", "divider", "otherwise", "ifFits", "ifOverflows"];
const PICTURES = ["source", "picture"];
const NEVER_PLAIN = new Set([...CHILDREN, ...PICTURES]);
const LINK = /^(https?:\/\/|mailto:|tel:|#)./i;

/** Layout takes at least as long over one value as over so many characters. */
const VALUE_WEIGHT = 8;

const weights = new WeakMap<object, number>();

/** About the characters in a value, or NaN where something in it must be bound. */
function plainWeight(value: unknown): number {
  if (typeof value === "string") return value.includes("${") ? NaN : value.length + VALUE_WEIGHT;
  if (typeof value !== "object" || value === null) return VALUE_WEIGHT;
  const weight =
    weights.get(value) ??
    Object.entries(value).reduce(
      (sum, [key, member]) => sum + (NEVER_PLAIN.has(key) ? NaN : plainWeight(member)),
      VALUE_WEIGHT,
    );
  weights.set(value, weight);
  return weight;
}

async function boundLink(link: string, context: Context): Promise<string | undefined> {
  // Inside an address, a value must not be able to add a path or a query of its own.
  const isPart = /^(https?|mailto):/.test(link);
  const escape = (value: string) => encodeURIComponent(value.toWellFormed()).replace("%40", "@");
  const bound = await boundText(link, context, isPart ? escape : undefined);
  if (LINK.test(bound)) return bound;
  if (bound) context.warnings.add("link-left-out", `${quote(bound)} is no web or mail address.`);
  return undefined;
}

/** Undefined where a field names no picture that can be shown. */
async function boundSource(source: string, context: Context): Promise<string | undefined> {
  if (isInline(source) || !source.includes("${")) {
    await placed(context, () => loadPicture(source, context));
    return source;
  }
  const named = await boundText(source, context);
  return (await tryPicture(named, context)) ? named : undefined;
}

async function boundMember(key: string, value: unknown, context: Context, bindAll: BindAll) {
  if (Array.isArray(value) && CHILDREN.includes(key)) {
    return bindAll(value as ReportElement[], context);
  }
  if (typeof value !== "string") return boundMembers(value, context, bindAll);
  if (key === "link") return boundLink(value, context);
  return PICTURES.includes(key) ? boundSource(value, context) : boundText(value, context);
}

/** The same shape, with fields filled in, pictures loaded and child elements bound. */
export async function boundMembers(
  value: unknown,
  context: Context,
  bindAll: BindAll,
): Promise<unknown> {
  const weight = plainWeight(value);
  if (!Number.isNaN(weight)) {
    context.work.spend("characters", weight);
    return value;
  }
  if (typeof value === "string") return boundText(value, context);

  const members: [string, unknown][] = [];
  for (const [key, member] of Object.entries(value as object)) {
    members.push([key, await boundMember(key, member, at(context, key), bindAll)]);
  }
  return Array.isArray(value) ? members.map(([, member]) => member) : Object.fromEntries(members);
}
