// A chain of references can be longer than the call stack allows, so work that needs other work yields it to a loop.

export type Task<T> = Generator<Task<unknown>, T, unknown>;

/** As `yield*`, but without growing the stack. */
export function* call<T>(task: Task<T>): Task<T> {
  return (yield task) as T;
}

export function runTask<T>(task: Task<T>): T {
  const waiting: Task<unknown>[] = [task];
  let result: unknown;
  for (let current = waiting.at(-1); current; current = waiting.at(-1)) {
    const next = current.next(result);
    if (next.done) waiting.pop();
    else waiting.push(next.value);
    result = next.done ? next.value : undefined;
  }
  return result as T;
}
