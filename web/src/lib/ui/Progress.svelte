<!-- @component What is being waited for, over its bar. -->
<script lang="ts">
  import ProgressBar from "./ProgressBar.svelte";

  let { text, fraction }: { text: string; fraction?: number } = $props();
</script>

<div>
  <p role="status">{text}</p>
  <ProgressBar label={text} {fraction} />
</div>

<style>
  p {
    margin-bottom: var(--space-2);
  }
</style>
