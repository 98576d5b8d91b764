import type { Participant, Pick } from "../lib/views/picks.ts";

// What the elements of one page share.

export class Group {
  members = $state.raw<Participant[]>([]);
  picks = $state.raw<Pick[]>([]);

  /** Gives the way to leave, which also takes the member's pick away. */
  join(member: Participant): () => void {
    this.members = [...this.members, member];
    return () => {
      this.members = this.members.filter(({ id }) => id !== member.id);
      this.picks = this.picks.filter(({ by }) => by !== member.id);
    };
  }
}

// eslint-disable-next-line svelte/prefer-svelte-reactivity -- A key's group never changes.
const groups = new Map<string, Group>();

export function groupNamed(key: string): Group {
  if (!groups.has(key)) groups.set(key, new Group());
  return groups.get(key)!;
}

let writes = $state(0);

/** Has every element look for new data, as one of them has changed some. */
export function noteWrite(): void {
  writes++;
}

export const writeCount = (): number => writes;
