import { spawn, type SpawnOptions } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../local/paths.ts";

/** Resolves to whether the program succeeded. */
export async function runProgram(
  program: string,
  args: string[],
  options: SpawnOptions = {},
): Promise<boolean> {
  const child = spawn(program, args, { cwd: root, stdio: "inherit", ...options });
  await once(child, "exit").catch(() => undefined);
  return child.exitCode === 0;
}

/** Runs a package's command with this Node, so that it needs no shell on any system. */
export function runPackage(name: string, args: string[], options?: SpawnOptions): Promise<boolean> {
  const folder = join(root, "node_modules", name);
  const manifest = readFileSync(join(folder, "package.json"), "utf8");
  const { bin } = JSON.parse(manifest) as { bin: Record<string, string> };
  return runProgram(process.execPath, [join(folder, Object.values(bin)[0]!), ...args], options);
}
