import { once } from "node:events";
import { errorCode } from "../local/errors.ts";
import { jsonText, printable } from "./text.ts";

/** A reader such as `head` may leave early, which is no failure. */
export function endQuietlyOnClosedPipe(): void {
  process.stderr.on("error", () => undefined);
  process.stdout.on("error", (error: Error) => {
    if (errorCode(error) === "EPIPE") process.exit(0);
    note(`The output could not be written: ${error.message}`);
    process.exit(1);
  });
}

/** Waits for a slow reader, so that memory stays bounded. */
export async function write(content: string | Uint8Array): Promise<void> {
  if (!process.stdout.write(content)) await once(process.stdout, "drain");
}

export const printLines = (lines: readonly string[]): Promise<void> =>
  write(lines.map((line) => `${printable(line)}\n`).join(""));

export const printJson = (value: unknown): Promise<void> => write(`${jsonText(value)}\n`);

/** A command's result: the value for a program, or the lines for a person. */
export const answer = (asJson: boolean, value: unknown, lines: readonly string[]): Promise<void> =>
  asJson ? printJson(value) : printLines(lines);

/** For a person, and kept out of the result. */
export function note(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}
