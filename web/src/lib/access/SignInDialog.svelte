<script lang="ts">
  import { resolve } from "$app/paths";
  import { account } from "../shell/account.svelte.ts";
  import { reloadData } from "../shell/reload-data.ts";
  import { Attempt } from "../ui/attempt.svelte.ts";
  import Button from "../ui/Button.svelte";
  import Failure from "../ui/Failure.svelte";
  import FormDialog from "../ui/FormDialog.svelte";
  import { latest } from "../ui/latest.svelte.ts";
  import type { Provider } from "./openid.ts";
  import { findProvider, leaveForProvider, providerName, signInWithKey } from "./signing-in.ts";

  let key = $state("");
  const provider = latest(() => "once", findProvider);
  const leaving = new Attempt();

  async function useKey() {
    // The whole sign-in link is as likely to be pasted as the key in it.
    const fragment = key.trim().split("#key=")[1];
    const linked = fragment && new URLSearchParams(`key=${fragment}`).get("key");
    await signInWithKey(linked || key.trim());
    await reloadData();
  }

  function useProvider(chosen: Provider) {
    // Leaving this page would lose its edits. It hears of the sign-in through local storage.
    if (account.wasInterrupted) open(resolve("/signin#tab"), "_blank", "noopener");
    else {
      const path = location.pathname + location.search + location.hash;
      void leaving.run(() => leaveForProvider(chosen, { path }));
    }
  }

  function close() {
    const showsTooMuch = account.role !== null && !account.caller;
    account.closePrompt();
    if (showsTooMuch) void reloadData();
  }
</script>

{#if provider.value !== undefined || provider.failure}
  <FormDialog
    title={account.prompt === "asked" ? "Sign in" : "Sign in again"}
    action="Sign in"
    onsubmit={useKey}
    onclose={close}
  >
    {#if account.prompt === "key-ended"}
      <p>Your key is no longer accepted, so you were signed out. Paste a current one.</p>
    {:else if account.prompt === "sign-in-ended"}
      <p>
        Your sign-in has expired.
        {#if account.wasInterrupted}This page waits for you, and then saves your edits.{/if}
      </p>
    {:else if !provider.value}
      <p>Paste a key, or the sign-in link that Cartable printed when it started.</p>
    {/if}
    {#if provider.value}
      {const chosen = $derived(provider.value)}
      <Button variant="primary" onclick={() => useProvider(chosen)}>
        Continue with {providerName(chosen)}
      </Button>
      {#if leaving.failure}<p role="alert">{leaving.failure}</p>{/if}
      <p class="or">or with a key</p>
    {:else if provider.failure}
      <Failure text={provider.failure} onretry={provider.retry} />
    {/if}
    <label>
      Key
      <input type="password" autocomplete="current-password" required bind:value={key} />
    </label>
  </FormDialog>
{/if}

<style>
  [role="alert"] {
    color: var(--color-danger);
  }

  .or {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    color: var(--color-muted);
    font-size: var(--text-dense);

    &::before,
    &::after {
      content: "";
      flex: 1;
      border-top: var(--border);
    }
  }
</style>
