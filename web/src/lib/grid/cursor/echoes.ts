/** Longer than a parent takes to put a change into its address and hand it back. */
const PATIENCE_MS = 1_000;

/** Tells a value that a parent only hands back, perhaps late, from one that it has set itself. */
export class Echoes {
  #sent: { value: string; time: number }[] = [];

  send(value: string): void {
    this.#sent = [...this.#recent(), { value, time: performance.now() }];
  }

  isEcho(value: string): boolean {
    const recent = this.#recent();
    const index = recent.findIndex((sent) => sent.value === value);
    this.#sent = index < 0 ? [] : recent.slice(index + 1);
    return index >= 0;
  }

  #recent() {
    return this.#sent.filter(({ time }) => performance.now() - time < PATIENCE_MS);
  }
}
