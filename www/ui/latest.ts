import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { attempt } from "../state/faults";

/**
 * Returns the answer to the latest request. Only one request runs at a time, and a waiting request is
 * replaced by a newer one. So fast dragging never builds a queue in the worker.
 */
export function useLatest<T>(
  ask: () => Promise<T> | undefined,
  owner: object,
  inputs: unknown[],
): T | undefined {
  const [answer, setAnswer] = useState<T>();
  // A released worker never answers, so each owner has its own queue.
  const current = useRef<{ owner: object; busy: boolean; waiting?: typeof ask }>({ owner, busy: false });

  useLayoutEffect(() => {
    if (current.current.owner !== owner) current.current = { owner, busy: false };
    const queue = current.current;
    queue.waiting = ask;
    const serve = async () => {
      queue.busy = true;
      try {
        for (let next = queue.waiting; next; next = queue.waiting) {
          queue.waiting = undefined;
          const found = await next();
          if (current.current === queue) setAnswer(() => found);
        }
      } finally {
        queue.busy = false;
      }
    };
    if (!queue.busy) attempt(serve);
  }, [owner, ...inputs]);

  return answer;
}
