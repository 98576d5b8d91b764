// npm run dev: `npm start` with Vite's dev server for the site, and a reload on every change.
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createServer } from "vite";
import { fingerprint } from "../build/fingerprint.ts";
import { build, inputsOf } from "../build/targets.ts";
import { runUntilStopped, startOptions } from "../cli/start.ts";
import { errorMessage, exitWithError } from "../local/errors.ts";
import { paths } from "../local/paths.ts";
import { Supervisor } from "../local/supervisor.ts";

const pollMs = 300;

async function develop(): Promise<void> {
  const options = startOptions(process.argv.slice(2));
  const hooks = process.env.CARTABLE_HOOKS && resolve(process.env.CARTABLE_HOOKS);
  const nodeOptions = `${process.env.NODE_OPTIONS ?? ""} --enable-source-maps`;
  const supervisor = new Supervisor({
    ...options,
    env: { ...process.env, CARTABLE_HOOKS: hooks, NODE_OPTIONS: nodeOptions },
    site: (request, response) => vite.middlewares(request, response),
  });

  // SvelteKit finds its project by the working folder.
  process.chdir(paths.web);
  const vite = await createServer({
    clearScreen: false,
    server: { middlewareMode: true, ws: { server: supervisor.server } },
  });
  const watched = [...inputsOf("functions"), ...(hooks ? [hooks] : [])];
  let seen = fingerprint(watched);
  await build(["cli", "functions"]);
  await runUntilStopped(supervisor);

  // Polling also keeps one reload from starting inside another.
  for (;;) {
    await sleep(pollMs);
    const current = fingerprint(watched);
    if (current === seen) continue;
    seen = current;
    await reload(supervisor);
  }
}

async function reload(supervisor: Supervisor): Promise<void> {
  try {
    await build(["functions"]);
    await supervisor.reloadApp();
    console.log("The function app was reloaded.");
  } catch (error) {
    console.error(errorMessage(error));
  }
}

await develop().catch(exitWithError);
