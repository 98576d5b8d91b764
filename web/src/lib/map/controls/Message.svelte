<script lang="ts">
  import type { Snippet } from "svelte";

  interface Props {
    text: string;
    role?: "alert" | "status";
    children?: Snippet;
  }

  let { text, role = "status", children }: Props = $props();
</script>

<div class="floating" {role}>
  <p>{text}</p>
  {@render children?.()}
</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-1) var(--space-2);
    padding: 0.375rem var(--space-2) 0.375rem var(--space-3);
  }

  p {
    margin: 0 var(--space-1) 0 0;
    overflow-wrap: anywhere;
  }
</style>
