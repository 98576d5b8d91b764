/** A part of the memory budget that work waits for, in the order of arrival. */
export class MemoryShare {
  usedBytes = 0;
  private readonly waiting: { bytes: number; admit: () => void }[] = [];

  constructor(
    private readonly capacity: number,
    private readonly onChange: () => void,
  ) {}

  async use<T>(bytes: number, work: () => Promise<T>): Promise<T> {
    await new Promise<void>((admit) => {
      this.waiting.push({ bytes, admit });
      this.admitWaiting();
    });
    try {
      return await work();
    } finally {
      this.usedBytes -= bytes;
      this.admitWaiting();
    }
  }

  private admitWaiting(): void {
    for (let next = this.waiting[0]; next; next = this.waiting[0]) {
      // Work that is alone always runs.
      if (this.usedBytes > 0 && this.usedBytes + next.bytes > this.capacity) break;
      this.waiting.shift();
      this.usedBytes += next.bytes;
      next.admit();
    }
    this.onChange();
  }
}
