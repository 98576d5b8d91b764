// The documented example, and beside it hooks that misbehave on request and record what they see.
import { appendFileSync } from "node:fs";
import process from "node:process";
import * as example from "../../docs/examples/upload-hooks.mjs";

const probe = (hook) => async (upload) => {
  const { bytes, fields, offset } = upload;
  const seen = { ...upload, hook, bytes: bytes && Buffer.from(bytes).toString() };
  appendFileSync(process.env.HOOK_RECORD, `${JSON.stringify(seen)}\n`);

  if (fields.throwIn === hook) throw new Error("The password is hunter2.");
  if (fields.cancelIn === hook) upload.cancel("Not today.");
  if (hook === "chunk" && offset >= Number(fields.takeFrom)) upload.take();
  await example[hook](upload);
};

export const starting = probe("starting");
export const chunk = probe("chunk");
export const finishing = probe("finishing");
export const finished = probe("finished");
