import type { Role } from "#shared/api/access.ts";
import type { Operation } from "../workbooks/operations.ts";

/**
 * Only an owner names, describes and licenses a workbook, so an editor's restore or undo leaves
 * that as it is. The front page still follows its view.
 */
export function withinRole(role: Role | null, operations: readonly Operation[]): Operation[] {
  return operations.flatMap<Operation>((operation) => {
    if (role === "owner" || operation.kind !== "properties") return operation;
    const { frontPage } = operation.properties;
    return frontPage === undefined ? [] : { kind: "properties", properties: { frontPage } };
  });
}
