import { setTimeout as sleep } from "node:timers/promises";
import { collect } from "../../functions/runtime/concurrency.ts";
import { listCheckpoints } from "../../functions/workbooks/checkpoints.ts";
import { eventually } from "../support/cartable.ts";
import { startProxiedCartable, type ProxiedCartable } from "../support/proxied-cartable.ts";
import { Random } from "../support/random.ts";
import { useStorageOf } from "../support/upload-storage.ts";
import { Caller } from "./caller.ts";
import { Findings } from "./findings.ts";
import { Litterer } from "./litterer.ts";
import { checkForOrphans } from "./orphans.ts";
import { Refresher } from "./refresher.ts";
import { Saboteur } from "./saboteur.ts";
import type { Actor, Scene } from "./scene.ts";
import { EDITED_SHEET, Writer } from "./writer.ts";

/** Shorter waits, so that a trial sees many recoveries. */
const env = {
  CARTABLE_IMPORT_CLAIM_SECONDS: "4",
  AzureFunctionsJobHost__extensions__queues__visibilityTimeout: "00:00:01",
};
const WRITES_BETWEEN_KILLS = 10;

async function setScene(caller: Caller, findings: Findings) {
  const { id: workbook } = await caller.write("/workbooks", { name: "Trial" });
  await caller.write(`/workbooks/${workbook}/sheets`, EDITED_SHEET);
  const scene: Scene = { caller, findings, workbook, versions: [1, 2] };
  const actors: Actor[] = [
    ...["ann", "bo", "cy"].map((name) => new Writer(scene, name)),
    ...(["replace", "append", "merge"] as const).map((mode) => new Refresher(scene, mode)),
    new Litterer(scene),
  ];
  await Promise.all(actors.map(async (actor) => actor.prepare?.()));
  return { scene, actors };
}

/** Everyone finishes what they have begun, after the last fault. */
async function play(scene: Scene, actors: Actor[], saboteur: Saboteur, { seed, faults }: Options) {
  let isOver = false;
  async function repeat(step: () => Promise<void> | undefined, pauseMs: number) {
    try {
      for (; !isOver; await sleep(pauseMs)) await step();
    } catch (error) {
      scene.findings.require(false, String(error));
      isOver = true;
    }
  }
  async function awaitProgress() {
    const goal = scene.versions.length + WRITES_BETWEEN_KILLS;
    while (!isOver && scene.versions.length < goal) await sleep(50);
    if (isOver) throw new Error("The trial was cut short.");
  }

  const loops = actors.flatMap((actor, index) => {
    const random = new Random(seed * 100 + index);
    return [repeat(() => actor.act(random), actor.pauseMs), repeat(() => actor.watch?.(), 300)];
  });
  await saboteur.run(faults, awaitProgress).catch((error: unknown) => {
    scene.findings.require(false, String(error));
  });
  isOver = true;
  await Promise.all(loops);
}

async function verify({ caller, findings, workbook, versions }: Scene, actors: Actor[]) {
  const { version } = await caller.read(`/workbooks/${workbook}`);
  const made = Array.from({ length: version }, (_, index) => String(index + 1));
  findings.requireSame("Versions, against those acknowledged", made, versions.map(String));
  for (const actor of actors) await actor.verify();
}

async function countCompactions({ findings, workbook }: Scene) {
  // The edited sheet is the first, and only compaction gives it a new base.
  const bases = (await collect(listCheckpoints(workbook))).map(({ bases }) => bases[0]);
  findings.count("compactions into a new base", Math.max(new Set(bases).size - 1, 0));
}

/** A clean-up that is told a later time would take a running job's work for abandoned. */
async function withFunctionsShutOut({ proxy, pids }: ProxiedCartable, work: () => Promise<void>) {
  proxy.plan = () => "drop";
  const running = await eventually(() => {
    for (const pid of pids()) process.kill(pid, 0);
    return pids();
  });
  for (const pid of running) process.kill(pid, "SIGKILL");
  await work();
  proxy.plan = undefined;
}

interface Options {
  /** Fixes what each actor does and which requests meet a fault, but not how they interleave. */
  seed: number;
  faults: number;
}

/** Works a Cartable of two instances under faults, and checks its promises. Once per process. */
export async function runTrial(options: Options) {
  const cartable = await startProxiedCartable({ instances: 2, env, isQuiet: true });
  useStorageOf(cartable);
  const findings = new Findings();
  const saboteur = new Saboteur(cartable, options.seed);
  try {
    const { scene, actors } = await setScene(new Caller(cartable, findings), findings);
    await play(scene, actors, saboteur, options);
    await verify(scene, actors);
    await countCompactions(scene);
    await withFunctionsShutOut(cartable, () => checkForOrphans(findings));
    // New processes have nothing cached, so this shows that the clean-up took nothing in use.
    await verify(scene, actors);
  } catch (error) {
    findings.require(false, String(error));
  } finally {
    await cartable.stop();
  }
  const { checked, violations } = findings;
  return { injected: saboteur.injected, checked, violations: [...new Set(violations)] };
}
