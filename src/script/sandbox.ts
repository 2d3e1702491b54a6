// Runs code in QuickJS, within the limits. It is handed only text, never an object or a function of ours.

import type { QuickJSContext, QuickJSHandle } from "quickjs-emscripten-core";
import { LimitError } from "../errors/errors.ts";
import { figure, MAX_DEPTH, MAX_SCRIPT_BYTES, MAX_SCRIPT_STEPS } from "../errors/limits.ts";
import { GUEST } from "./guest.ts";
import { type Engine, newEngine, UNDERSCORE } from "./quickjs.ts";

/** What errors' stacks call the user's source. */
const FILE = "script";
const STACK_BYTES = 400 * 1024;

/** What a script threw. Its message may hold a user's values, so it must be masked before it is shown. */
export class Thrown extends Error {
  constructor(
    readonly text: string,
    readonly line: number | undefined,
  ) {
    super("a script threw");
  }
}

export type Handle = QuickJSHandle;

/** What code that runs scripts or patterns needs of its call. See `calling/context.ts`. */
export interface SandboxOwner {
  /** A fresh sandbox that allows so many steps. The call holds it until `closeSandbox`, or until the call ends. */
  openSandbox(steps: number): Promise<Sandbox>;
  closeSandbox(): void;
}

/** One call's time with the sandbox. */
export interface Turn {
  readonly sandbox: Sandbox;
  end(): void;
}

/** The engine that the last call left fit for use. The next call then needs only a new context in it. */
let idle: Engine | undefined;
let lastTurnEnded: Promise<void> = Promise.resolve();

/** Calls take turns, so that each has all the memory and sees nothing of another. Only `Call` may ask for one. */
export async function takeTurn(steps: number): Promise<Turn> {
  const before = lastTurnEnded;
  let letNextIn = (): void => {};
  lastTurnEnded = new Promise((resolve) => {
    letNextIn = resolve;
  });
  try {
    await before;
    const engine = idle ?? (await newEngine(MAX_SCRIPT_BYTES));
    idle = undefined;
    const sandbox = new Sandbox(engine, steps);
    const end = (): void => {
      if (sandbox.close() === "reusable") idle = engine;
      letNextIn();
    };
    return { sandbox, end };
  } catch (error) {
    letNextIn();
    throw error;
  }
}

export class Sandbox {
  private readonly context: QuickJSContext;
  private readonly handles: Handle[] = [];
  private readonly guest: Handle;
  private broken = false;

  constructor(
    private readonly engine: Engine,
    private readonly steps: number,
  ) {
    engine.stepsLeft.value = MAX_SCRIPT_STEPS;
    this.context = engine.quickjs.newContext();
    this.context.runtime.setMaxStackSize(STACK_BYTES);
    const setUp = this.keep(this.context.unwrapResult(this.context.evalCode(GUEST, "guest", { type: "global" })));
    const given = [this.context.newString(UNDERSCORE), this.context.newNumber(MAX_DEPTH)].map((one) => this.keep(one));
    this.guest = this.keep(this.context.unwrapResult(this.context.callFunction(setUp, this.context.undefined, given)));
    engine.stepsLeft.value = steps;
  }

  /** Runs a user's source, and gives the value of its last statement. */
  evaluate(source: string): Handle {
    return this.limited(() => this.keep(this.unwrap(this.context.evalCode(source, FILE, { type: "global" }))));
  }

  /** Raises the limit on steps, for work that may take longer on a longer input. */
  grant(steps: number): void {
    const { stepsLeft } = this.engine;
    stepsLeft.value = Math.min(stepsLeft.value + steps, 2 ** 31 - 1);
  }

  isFunction(handle: Handle): boolean {
    return this.limited(() => this.context.typeof(handle) === "function");
  }

  /** Calls a function of the guest code, which answers with text. */
  ask(name: "write" | "call" | "setGlobals" | "matches", ...given: (Handle | string)[]): string {
    return this.limited(() => this.textOf(this.unwrap(this.callGuest(name, given))));
  }

  /**
   * Says whether the engine can serve another call. One that met a limit is in no known state, and one whose memory has
   * grown would hold on to that memory for ever.
   */
  close(): "reusable" | "spent" {
    if (this.broken || this.engine.hasGrown()) return "spent";
    try {
      this.engine.stepsLeft.value = MAX_SCRIPT_STEPS;
      for (const handle of this.handles) handle.dispose();
      this.context.dispose();
      return "reusable";
    } catch {
      return "spent";
    }
  }

  private callGuest(name: string, given: readonly (Handle | string)[]): Outcome {
    const { context } = this;
    const handles = given.map((one) => (typeof one === "string" ? context.newString(one) : one));
    const method = context.getProp(this.guest, name);
    const outcome = context.callFunction(method, context.undefined, handles);
    for (const own of [method, ...handles.filter((one) => !given.includes(one))]) own.dispose();
    return outcome;
  }

  private unwrap(outcome: Outcome): Handle {
    if (!outcome.error) return outcome.value;
    const described = this.callGuest("describe", [this.keep(outcome.error)]);
    if (described.error) {
      this.keep(described.error);
      throw new Thrown("it threw something that cannot be shown", undefined);
    }
    const { message, stack } = JSON.parse(this.textOf(described.value)) as Record<string, unknown>;
    if (/^(?:InternalError|SyntaxError): stack overflow/.test(String(message))) throw tooMuchStack();
    if (/^InternalError: (?:out of memory|string too long)/.test(String(message))) throw tooMuchMemory();
    const line = new RegExp(`[( ]${FILE}:(\\d+)`).exec(String(stack))?.[1];
    throw new Thrown(String(message), line === undefined ? undefined : Number(line));
  }

  /**
   * Runs `work`, and turns a limit that it meets into an error. Running out of steps is a trap in WebAssembly, which no
   * script can catch. The same holds for exhausting the stack of the runtime itself.
   */
  private limited<T>(work: () => T): T {
    try {
      const result = work();
      if (this.engine.isOutOfMemory()) throw tooMuchMemory();
      return result;
    } catch (error) {
      const isOutOfMemory = this.engine.isOutOfMemory();
      if (error instanceof Thrown && !isOutOfMemory) throw error;
      this.broken = true;
      if (isOutOfMemory) throw tooMuchMemory();
      if (this.engine.stepsLeft.value < 0) {
        throw new LimitError(`it ran past the limit of ${figure(this.steps)} steps; look for a loop without an end`);
      }
      throw error instanceof RangeError ? tooMuchStack() : error;
    }
  }

  private textOf(handle: Handle): string {
    return handle.consume((text) => this.context.getString(text));
  }

  private keep(handle: Handle): Handle {
    this.handles.push(handle);
    return handle;
  }
}

type Outcome = ReturnType<QuickJSContext["evalCode"]>;

function tooMuchStack(): LimitError {
  return new LimitError(`it passed the limit of ${STACK_BYTES / 1024} KiB of stack; look for recursion without an end`);
}

function tooMuchMemory(): LimitError {
  return new LimitError(`it passed the limit of ${MAX_SCRIPT_BYTES / 2 ** 20} MiB of memory; have it hold less`);
}
