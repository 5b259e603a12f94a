/** Orders the work on one store of runs, so that an undo cannot overtake its delete, nor an old list a new one. */
interface ChangeQueue {
  /** Starts `work` once all that was asked for earlier has ended, whether well or not. */
  readonly inTurn: <Result>(work: () => Promise<Result>) => Promise<Result>;
  /** Makes a change in its turn, and then has this tab and the others list the runs again. */
  readonly changing: (work: () => Promise<void>) => Promise<void>;
}

/** The queue of the store called `name`. `refresh` lists its runs: at the start, and after a change in any tab. */
export function changeQueue(name: string, refresh: () => Promise<void>): ChangeQueue {
  const otherTabs = new BroadcastChannel(name);
  let queue: Promise<unknown> = Promise.resolve();

  function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = queue.then(work);
    queue = result.catch(() => {});
    return result;
  }

  function changing(work: () => Promise<void>): Promise<void> {
    return inTurn(async () => {
      await work();
      // oxlint-disable-next-line unicorn/require-post-message-target-origin -- a channel has no target origin
      otherTabs.postMessage("changed");
      await refresh();
    });
  }

  otherTabs.addEventListener("message", () => void inTurn(refresh));
  void inTurn(refresh);
  return { inTurn, changing };
}
