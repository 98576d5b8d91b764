// The names outside the API that a program can depend on.
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import ts from "typescript";
import { settingsSchema } from "../../../functions/settings.ts";
import { build } from "../../../infra/build/targets.ts";
import { paths } from "../../../infra/local/paths.ts";

async function helpOf(...args: string[]): Promise<string> {
  const command = [join(paths.cli, "cartable.js"), ...args, "--help"];
  return (await promisify(execFile)(process.execPath, command)).stdout;
}

async function commandFlags(): Promise<string[]> {
  await build(["cli"]);
  const commands = (await helpOf()).match(/(?<=^ {2})[a-z]+/gm)!;
  const flagsOf = async (command: string) =>
    (await helpOf(command))
      .match(/(?<=^ {2}(-\w, )?)--[\w-]+/gm)!
      .map((flag) => `cartable ${command} ${flag}`);
  return (await Promise.all(commands.map(flagsOf))).flat();
}

/** What a module exports, with the members of its namespaces, classes and interfaces. */
function exportedNames(entries: Record<string, string>): string[] {
  const { options } = ts.convertCompilerOptionsFromJson(
    JSON.parse(readFileSync("tsconfig.json", "utf8")).compilerOptions,
    ".",
  );
  const program = ts.createProgram(Object.values(entries), options);
  const checker = program.getTypeChecker();

  function namesIn(owner: ts.Symbol, prefix: string): string[] {
    const members = [...(owner.members?.values() ?? [])].filter(({ name }) =>
      /^[a-z]\w+$/.test(name),
    );
    const inner = owner.flags & ts.SymbolFlags.Module ? checker.getExportsOfModule(owner) : members;
    return inner.flatMap((symbol) => {
      const target =
        symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      return [`${prefix}.${symbol.name}`, ...namesIn(target, `${prefix}.${symbol.name}`)];
    });
  }
  return Object.entries(entries).flatMap(([name, path]) =>
    namesIn(checker.getSymbolAtLocation(program.getSourceFile(path)!)!, name),
  );
}

export async function publicNames(): Promise<string[]> {
  const deployed = readFileSync("infra/azure/main.parameters.json", "utf8").match(/CARTABLE_\w+/g)!;
  const settings = new Set([...Object.keys(settingsSchema.shape), ...deployed]);
  const exported = exportedNames({
    package: "client/index.ts",
    embed: "web/src/embed/types.ts",
    hooks: "shared/hooks.ts",
  });
  return [...settings, ...(await commandFlags()), ...exported].sort();
}
