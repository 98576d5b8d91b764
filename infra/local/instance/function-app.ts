// Plays the Node worker's part: `@azure/functions` registers and runs functions through the
// module `@azure/functions-core`, which only a worker provides.
import { readFileSync } from "node:fs";
import Module from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { FunctionInfo, Invocation, Trigger } from "./messages.ts";

type Binding = { type: string; direction: "in" | "out" };
type Log = (level: string, category: string, message: string) => void;

interface Registration {
  metadata: { name: string; bindings: Record<string, Binding> };
  handler: unknown;
  triggerName: string;
  log: Log;
}

interface ProgrammingModel {
  getCapabilities(capabilities: object): Promise<unknown>;
  getInvocationModel(context: object): {
    getArguments(): Promise<{ context: unknown; inputs: unknown[] }>;
    invokeFunction(context: unknown, inputs: unknown[], handler: unknown): Promise<unknown>;
    getResponse(context: unknown, result: unknown): Promise<unknown>;
  };
}

const supportedBindings = ["httpTrigger", "queueTrigger", "timerTrigger", "http"];

export class FunctionApp {
  readonly #registrations = new Map<string, Registration>();
  #model: ProgrammingModel | undefined;

  static async load(folder: string): Promise<FunctionApp> {
    const app = new FunctionApp();
    provideModule("@azure/functions-core", {
      log: logger("host"),
      setProgrammingModel: (model: ProgrammingModel) => (app.#model = model),
      registerFunction: app.#register.bind(app),
      registerHook(name: string) {
        throw new Error(`The local host does not run the ${name} hook.`);
      },
    });
    const manifest = readFileSync(join(folder, "package.json"), "utf8");
    const { main } = JSON.parse(manifest) as { main: string };
    await import(pathToFileURL(join(folder, main)).href);
    if (!app.#model) throw new Error("The function app registers no function.");
    return app;
  }

  get functions(): FunctionInfo[] {
    return [...this.#registrations].map(([name, { metadata, triggerName }]) => ({
      name,
      trigger: metadata.bindings[triggerName] as Trigger,
    }));
  }

  /** Ends the app's set-up. With HTTP streams on, the library opens its server now. */
  async start(): Promise<void> {
    await this.#model!.getCapabilities({});
  }

  /** Resolves to whether the function succeeded. A failure is logged. */
  async invoke(invocationId: string, { name, input, metadata }: Invocation): Promise<boolean> {
    const registration = this.#registrations.get(name)!;
    try {
      const invocation = this.#model!.getInvocationModel({
        invocationId,
        metadata: registration.metadata,
        log: registration.log,
        request: {
          inputData: [{ name: registration.triggerName, data: input }],
          triggerMetadata: metadata,
        },
      });
      const { context, inputs } = await invocation.getArguments();
      const result = await invocation.invokeFunction(context, inputs, registration.handler);
      await invocation.getResponse(context, result);
      return true;
    } catch (error) {
      console.error(`[${name}] Failed:`, error);
      return false;
    }
  }

  #register(metadata: Registration["metadata"], handler: unknown): void {
    const { name } = metadata;
    const bindings = Object.entries(metadata.bindings);
    for (const [, { type }] of bindings) {
      if (!supportedBindings.includes(type)) {
        throw new Error(`The function "${name}" uses ${type}, which the local host lacks.`);
      }
    }
    if (this.#registrations.has(name)) throw new Error(`Two functions are named "${name}".`);
    const [triggerName] = bindings.find(([, { direction }]) => direction === "in")!;
    this.#registrations.set(name, { metadata, handler, triggerName, log: logger(name) });
  }
}

function logger(source: string): Log {
  return (level, _category, message) => {
    if (level === "trace" || level === "debug") return;
    const print = level === "information" ? console.log : console.error;
    print(`[${source}] ${message}`);
  };
}

function provideModule(name: string, exports: object): void {
  const prototype = Module.prototype as { require: (this: unknown, id: string) => unknown };
  const original = prototype.require;
  prototype.require = function (id) {
    return id === name ? exports : original.call(this, id);
  };
}
