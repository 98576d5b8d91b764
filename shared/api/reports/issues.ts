import { z } from "zod";
import { limits } from "../../limits.ts";

type Issue = z.core.$ZodIssue | z.core.$ZodRawIssue;

/** Whether an option of a union was refused for being another sort of value altogether. */
function isOtherSort(issues: readonly z.core.$ZodIssue[]): boolean {
  return issues.some(
    (issue) =>
      issue.path.length === 0 &&
      (issue.code === "invalid_type" ||
        issue.code === "invalid_value" ||
        (issue.code === "invalid_union" && issue.errors.every(isOtherSort))),
  );
}

/** Follows a union into the option that was meant, and points at an unknown member itself. */
function pinpoint(issue: Issue, above: readonly PropertyKey[]): Issue {
  const path = [...above, ...(issue.path ?? [])];
  if (issue.code === "unrecognized_keys") {
    const member = issue.keys[0]!;
    const message = `There is no member "${member}" here. Check its spelling, or remove it`;
    return { code: "custom", path: [...path, member], message, input: undefined };
  }
  const options = issue.code === "invalid_union" ? issue.errors : [];
  const meant = options.find((option) => !isOtherSort(option))?.[0];
  return meant ? pinpoint(meant, path) : { ...issue, path };
}

/** The path of a value that lies too deep, if there is one. */
function findTooDeep(value: unknown, depth: number): string[] | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if (depth >= limits.nesting) return [];
  for (const [key, member] of Object.entries(value)) {
    const path = findTooDeep(member, depth + 1);
    if (path) return [key, ...path];
  }
  return undefined;
}

/** The schema, made safe against deep nesting, and with issues that give their exact path. */
export function withExactIssues<Value>(schema: z.ZodType<Value>): z.ZodType<Value, Value> {
  const pinpointAll = z.superRefine(
    (_, { issues }) => {
      for (const [at, issue] of issues.entries()) {
        issues[at] = pinpoint(issue, []) as z.core.$ZodRawIssue;
      }
    },
    { when: () => true },
  );
  const guarded: z.ZodType = z.preprocess((value, context) => {
    const path = findTooDeep(value, 0);
    const message = `A definition may nest ${limits.nesting} levels at most`;
    if (path) context.addIssue({ code: "custom", path, message });
    return value;
  }, schema.check(pinpointAll));
  return guarded as z.ZodType<Value, Value>;
}
