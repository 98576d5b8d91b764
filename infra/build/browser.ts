import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { UserError } from "../local/errors.ts";
import { runPackage, runProgram } from "./programs.ts";

// The headless shell first, since it opens a page in a fraction of the time.
const commandNames = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
];

/** The path of a Chromium or Chrome for the browser tests, installing one if there is none. */
export async function provideBrowser(): Promise<string> {
  const browser = findBrowser(process.env) ?? (await fromPlaywright()) ?? (await fromApt());
  if (browser) return browser;
  throw new UserError(
    "The browser tests need Chromium or Chrome, and none could be installed. " +
      "Install one, and if it is not on PATH, set CARTABLE_BROWSER to its program file.",
  );
}

export function findBrowser(env: NodeJS.ProcessEnv): string | undefined {
  const chosen = env.CARTABLE_BROWSER;
  if (chosen && !existsSync(chosen)) {
    throw new UserError(`CARTABLE_BROWSER names ${chosen}, which does not exist.`);
  }
  if (chosen) return chosen;

  const folders = (env.PATH ?? "").split(delimiter).filter(Boolean);
  const windowsFolders = [env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA];
  return [
    ...commandNames.flatMap((name) => folders.map((folder) => join(folder, name))),
    // On macOS and Windows, browsers are not on PATH.
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    ...windowsFolders.flatMap((folder) =>
      folder ? join(folder, "Google", "Chrome", "Application", "chrome.exe") : [],
    ),
  ].find((path) => existsSync(path));
}

async function fromPlaywright(): Promise<string | undefined> {
  const { chromium } = await import("@playwright/test");
  const path = chromium.executablePath();
  if (!existsSync(path)) {
    console.error("No browser was found. Downloading Playwright's Chromium…");
    await runPackage("@playwright/test", ["install", "--no-shell", "chromium"]);
  }
  // On a bare Linux the download lacks the system libraries that it needs to start.
  const starts =
    process.platform !== "linux" || (await runProgram(path, ["--version"], { stdio: "ignore" }));
  return existsSync(path) && starts ? path : undefined;
}

async function fromApt(): Promise<string | undefined> {
  if (process.getuid?.() !== 0) return undefined;
  console.error("Installing the system's chromium package…");
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  await runProgram("apt-get", ["update", "-qq"], { env });
  await runProgram("apt-get", ["install", "-qq", "--no-install-recommends", "chromium"], { env });
  return findBrowser(process.env);
}
