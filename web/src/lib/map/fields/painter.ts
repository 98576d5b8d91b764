import { Problem } from "#shared/problem.ts";
import type { InputOf, OutputOf, PainterRequest, Task } from "./painter-messages.ts";
// Inlined, since a page on another origin may not start a worker from this site's files.
import PainterWorker from "./painter.worker.ts?worker&inline";

const failed = () =>
  new Problem(
    500,
    "drawing-failed",
    "The surface could not be painted. If this page has a Content-Security-Policy, it must allow workers from blob:.",
  );

/** Asks the surface's worker one thing at a time, so that what is no longer wanted is never sent. */
export class Painter {
  readonly #worker = new PainterWorker();
  #queue: Promise<unknown> = Promise.resolve();
  #isClosed = false;
  #reject?: (problem: Problem) => void;

  constructor() {
    this.#worker.onerror = () => this.close();
  }

  ask<Name extends Task>(
    task: Name,
    input: InputOf<Name>,
    signal: AbortSignal,
  ): Promise<OutputOf<Name>> {
    const answer = this.#queue.then(() => {
      signal.throwIfAborted();
      return this.#send({ task, input }) as Promise<OutputOf<Name>>;
    });
    this.#queue = answer.catch(() => undefined);
    return answer;
  }

  close(): void {
    this.#worker.terminate();
    this.#isClosed = true;
    this.#reject?.(failed());
  }

  #send(request: PainterRequest): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.#isClosed) throw failed();
      this.#reject = reject;
      this.#worker.onmessage = ({ data }) => resolve(data);
      this.#worker.postMessage(request);
    });
  }
}
