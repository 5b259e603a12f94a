import type { Remote } from "comlink";
import { useEffect, useState } from "react";
import type { boardService } from "../../../../workers/classroom/board-service.ts";
import { askOnce } from "../../../../workers/pool/ask-once.ts";
import { lastingWorker } from "../../../../workers/pool/lasting-worker.ts";

export type BoardService = Remote<typeof boardService>;

const startWorker = (): Worker =>
  new Worker(new URL("../../../../workers/classroom/board.worker.ts", import.meta.url), { type: "module" });

export const askBoard = lastingWorker<typeof boardService>(startWorker);

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export interface Reply<Answer> {
  /** The latest that has come. While `pending`, it answers an earlier question. */
  readonly answer?: Answer;
  readonly problem?: string;
  readonly pending: boolean;
}

type Question<Answer> = (service: BoardService) => Promise<Answer>;

/** Asks a new worker, which `signal` ends. */
async function askAside<Answer>(question: Question<Answer>, signal: AbortSignal): Promise<Answer> {
  const settled = async (service: BoardService): Promise<PromiseSettledResult<Answer>> =>
    (await Promise.allSettled([question(service)]))[0];
  const outcome = await askOnce<typeof boardService, PromiseSettledResult<Answer>>(startWorker(), settled, signal);
  if ("error" in outcome) throw new Error(outcome.error.message);
  if (outcome.status === "rejected") throw outcome.reason;
  return outcome.value;
}

/**
 * Asks again whenever `question` is another function, so the caller memoises it. A question that may take `long` gets a
 * worker of its own. It then holds up no other, and its work stops as soon as the answer is no longer wanted.
 */
export function useAnswer<Answer>(question: Question<Answer> | null, { long = false } = {}): Reply<Answer> {
  const [reply, setReply] = useState<{ question: unknown; answer?: Answer; problem?: string }>();
  useEffect(() => {
    const unwanted = new AbortController();
    const { signal } = unwanted;
    if (question) {
      (long ? askAside(question, signal) : askBoard(question)).then(
        (answer) => signal.aborted || setReply({ question, answer }),
        (error: unknown) => signal.aborted || setReply({ question, problem: messageOf(error) }),
      );
    }
    return () => unwanted.abort();
  }, [question, long]);
  return question ? { ...reply, pending: reply?.question !== question } : { pending: false };
}
