// Keeps each order's total right, protects shipped orders, and logs every change.

export function beforeRowChange({ action, sheet, caller, old, values, refuse }) {
  if (sheet !== "orders") return;
  if (old?.shipped) refuse("A shipped order cannot be changed.");
  if (action === "delete") return;

  values.total = values.quantity * values.price;
  values.changed_by = caller.name;
}

export async function afterRowChange({ action, sheet, id, version }) {
  console.log(`Version ${version}: ${action} of row ${id} in ${sheet}`);
}
