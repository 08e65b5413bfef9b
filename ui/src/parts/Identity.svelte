<!-- An account's mark, label and user. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import type { Account } from "../bindings";

  const {
    account,
    compact = false,
    children,
  }: { account: Account; compact?: boolean; children?: Snippet } = $props();
</script>

<span class="identity" class:compact>
  <span class="mark" style:background="var(--{account.colour})" aria-hidden="true">
    {[...account.label][0]}
  </span>
  <span class="grow">
    <strong class="block"><bdi>{account.label}</bdi></strong>
    {#if account.user}<span class="user block quiet small"><bdi>{account.user}</bdi></span>{/if}
    {@render children?.()}
  </span>
</span>

<style>
  .identity {
    display: flex;
    flex: 1;
    align-items: center;
    gap: var(--s3);
  }
  .mark {
    display: grid;
    place-items: center;
    flex: none;
    width: 44px;
    height: 44px;
    overflow: hidden;
    border-radius: 12px;
    color: #fff;
    font-size: 19px;
    font-weight: 600;
    text-transform: uppercase;
  }
  .compact {
    gap: 10px;
    line-height: 1.3;
  }
  /* On one line, so that a longer code beside it moves no row. */
  .compact .user bdi {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .compact .mark {
    width: 32px;
    height: 32px;
    border-radius: 9px;
    font-size: 15px;
  }
</style>
