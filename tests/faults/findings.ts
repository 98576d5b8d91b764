/** What a trial has checked, and each promise that it found broken. */
export class Findings {
  readonly checked: Record<string, number> = {};
  readonly violations: string[] = [];

  count(what: string, times = 1): void {
    this.checked[what] = (this.checked[what] ?? 0) + times;
  }

  require(holds: boolean, violation: string): void {
    if (!holds) this.violations.push(violation);
  }

  /** Compares as lists, so that a doubled item shows as well as a lost one. */
  requireSame(what: string, found: string[], expected: string[]): void {
    const surplus = new Map<string, number>();
    for (const item of found) surplus.set(item, (surplus.get(item) ?? 0) + 1);
    for (const item of expected) surplus.set(item, (surplus.get(item) ?? 0) - 1);
    for (const [sign, word] of [
      [1, "too many"],
      [-1, "missing"],
    ] as const) {
      const items = [...surplus].filter(([, count]) => count * sign > 0).map(([item]) => item);
      this.require(items.length === 0, `${what}: ${items.length} ${word}, such as ${items[0]}`);
    }
  }
}
