<!--
@component Ends a sign-in: with the key of a sign-in link, or with the provider's answer. As `#tab`
it begins one, for a page in another tab that must not be left.
-->
<script lang="ts">
  import KeyRound from "@lucide/svelte/icons/key-round";
  import { untrack } from "svelte";
  import { goto } from "$app/navigation";
  import { resolve } from "$app/paths";
  import { page } from "$app/state";
  import {
    findProvider,
    leaveForProvider,
    returnFromProvider,
    signInWithKey,
  } from "$lib/access/signing-in.ts";
  import { account } from "$lib/shell/account.svelte.ts";
  import PageTitle from "$lib/shell/PageTitle.svelte";
  import { homePath, ownPath } from "$lib/shell/paths.ts";
  import { Attempt } from "$lib/ui/attempt.svelte.ts";
  import Button from "$lib/ui/Button.svelte";
  import LoadingBar from "$lib/ui/LoadingBar.svelte";
  import Notice from "$lib/ui/Notice.svelte";

  const signingIn = new Attempt();
  let isSpareTab = $state(false);

  async function follow({ hash, searchParams }: URL) {
    const key = new URLSearchParams(hash.slice(1)).get("key");
    // First of all, so that no key or code stays in the address bar or behind Back.
    await goto(resolve("/signin"), { replaceState: true });

    if (key) {
      await signInWithKey(key);
    } else if (searchParams.has("state")) {
      const ending = await returnFromProvider(searchParams);
      isSpareTab = ending === "close";
      if (ending === "close") close();
      else await goto(ownPath(ending.path), { replaceState: true, invalidateAll: true });
    } else if (hash === "#tab") {
      const provider = await findProvider();
      if (provider) await leaveForProvider(provider, "close");
    }
  }

  $effect(() => {
    const { url } = page;
    if (url.hash || url.search) void untrack(() => signingIn.run(() => follow(url)));
    else if (account.caller && !signingIn.isBusy && !signingIn.failure && !isSpareTab) {
      void goto(homePath, { replaceState: true });
    }
  });
</script>

<PageTitle parts={["Sign in"]} />

{#if signingIn.isBusy}
  <LoadingBar label="Signing in" />
{:else if isSpareTab}
  <Notice
    icon={KeyRound}
    level={1}
    title="You are signed in"
    detail="Close this tab, and carry on where you were."
  />
{:else}
  <Notice
    icon={KeyRound}
    level={1}
    title={signingIn.failure ? "Signing in failed" : "Sign in"}
    detail={signingIn.failure ?? "Sign in to open the workbooks that are shared with you."}
  >
    <Button
      variant="primary"
      onclick={() => {
        signingIn.failure = undefined;
        account.prompt = "asked";
      }}
    >
      {signingIn.failure ? "Try again" : "Sign in"}
    </Button>
    <Button href={homePath}>All workbooks</Button>
  </Notice>
{/if}
