<script lang="ts">
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { togglePublished } from "./publishing.ts";

  let { workbook }: { workbook: Workbook } = $props();
  let saving = $state(false);

  async function toggle() {
    if (saving) return;
    saving = true;
    await togglePublished(workbook);
    saving = false;
  }
</script>

<button
  type="button"
  role="switch"
  aria-checked={workbook.public}
  aria-busy={saving}
  onclick={toggle}
>
  <span class="track"></span>
  Published
</button>

<style>
  button {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    height: var(--control-height);
    padding: 0 var(--space-1);
    border: none;
    border-radius: var(--radius);
    background: none;
    color: inherit;
    font: inherit;
    font-size: var(--text-dense);
    font-weight: 500;
    cursor: pointer;

    &[aria-busy="true"] {
      cursor: progress;
    }
  }

  .track {
    width: 2rem;
    padding: 2px;
    border-radius: 1rem;
    background: var(--color-control-line);
    forced-color-adjust: none;

    &::before {
      content: "";
      display: block;
      width: 0.875rem;
      height: 0.875rem;
      border-radius: 50%;
      background: var(--color-surface);
      transition: translate 0.12s;
    }
  }

  [aria-checked="true"] .track {
    background: var(--color-accent);

    &::before {
      translate: 0.875rem;
    }
  }
</style>
