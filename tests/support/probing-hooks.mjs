// The documented example, and beside it hooks that misbehave on request and record what they see.
import { appendFileSync } from "node:fs";
import process from "node:process";
import * as example from "../../docs/examples/row-hooks.mjs";

export function beforeRowChange(change) {
  if (change.values?.name === "throw") throw new Error("The password is hunter2.");
  if (change.values?.name === "mistype") change.values.name = 5;
  example.beforeRowChange(change);
}

export function afterRowChange(change) {
  appendFileSync(process.env.HOOK_RECORD, `${JSON.stringify(change)}\n`);
  if (change.values?.name === "throw later") throw new Error("Too late to matter.");
}
