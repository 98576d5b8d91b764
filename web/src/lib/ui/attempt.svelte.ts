import { explain } from "#client/problems.ts";

/** Runs a form's actions one at a time, and keeps the reason why the last one failed. */
export class Attempt {
  isBusy = $state(false);
  failure = $state<string>();

  async run(action: () => Promise<unknown>): Promise<void> {
    if (this.isBusy) return;
    this.isBusy = true;
    this.failure = undefined;
    try {
      await action();
    } catch (error) {
      this.failure = explain(error);
    } finally {
      this.isBusy = false;
    }
  }
}
