<!-- @component Fetches a component's code when it is first wanted, and says so in place if that fails. -->
<script lang="ts" generics="Loaded">
  import type { Snippet } from "svelte";
  import Failure from "./Failure.svelte";
  import { latest } from "./latest.svelte.ts";
  import LoadingBar from "./LoadingBar.svelte";

  interface Props {
    load: () => Promise<{ default: Loaded }>;
    children: Snippet<[Loaded]>;
  }

  let { load, children }: Props = $props();
  const code = latest(
    () => "once",
    () => load(),
  );
</script>

{#if code.value}
  {@render children(code.value.default)}
{:else if code.failure}
  <!-- A browser remembers a module that failed until the page is loaded again. -->
  <Failure text={code.failure} onretry={() => location.reload()} />
{:else}
  <LoadingBar label="Loading" />
{/if}
