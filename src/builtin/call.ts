// One call of a function that defers: the mechanism of `withDefer` and `deferring`.

import { From } from "../errors/index.ts";
import { formatArgument } from "../internal/output/format-argument.ts";
import type { error, ErrorLike } from "../internal/protocol/types.ts";
import { addEarlierFrames } from "./earlier-frames.ts";
import { Failure } from "./failure.ts";
import { getPanicValue } from "./panic.ts";
import { getLastValue, getReturnedError } from "./returned-error.ts";
import { toPromise } from "./thenable.ts";

type Deferred<Frame> = (frame: Frame) => unknown;

export class Call<Frame> {
  /** What the call returns unless it throws. Nil if the body threw. */
  result: unknown = null;
  /** The throw that is under way. */
  failure: Failure | undefined;
  /** The latest throw as an error, once `recover` has stopped it or the call has ended with it. */
  previousError: error = null;
  /** Returns an error that the call must throw, since its result cannot report it. */
  getUnreturnableError: (() => ErrorLike | null) | undefined;

  private readonly functionName: string;
  private readonly frame: Frame;
  private readonly deferred: Deferred<Frame>[] = [];
  private hasReturned = false;
  private hasFinished = false;
  /** What the deferred function that is running has recovered. */
  private recoveredValue: unknown;

  /** The deferred functions get an instance of `FrameClass`. */
  constructor(functionName: string, FrameClass: new (call: Call<Frame>) => Frame) {
    this.functionName = functionName;
    this.frame = new FrameClass(this);
  }

  /** Runs `body` and then the deferred functions. Returns a promise if the body does. */
  run(body: (defer: (fn: Deferred<Frame>) => void) => unknown): unknown {
    if (typeof body !== "function") {
      throw new TypeError(
        `${this.functionName}: body must be a function, got ${formatArgument(body)}`,
      );
    }
    // The body is called directly. Calling it through `runDeferred` would add a frame to each
    // stack, and stacks are short, so one of the user's frames would be lost.
    try {
      const result = body((fn) => {
        this.addDeferred(fn);
      });
      const promise = toPromise(result);
      if (promise) return this.runAsync(promise);
      this.setResult(result);
    } catch (thrown) {
      this.addThrown(thrown);
    }
    let hasAsyncDeferred = false;
    for (let fn; (fn = this.deferred.pop());) if (this.runDeferred(fn)) hasAsyncDeferred = true;
    // This comes last, so that no `recover` can stop it.
    if (hasAsyncDeferred) {
      const message = "a deferred function is async, so the body must be too";
      this.addThrown(new TypeError(`${this.functionName}: ${message}`));
    }
    return this.completeCall();
  }

  /** Stops the throw, and returns its value. Returns nil only if there is none. */
  recover(): unknown {
    const { failure } = this;
    if (!failure) return null;
    this.failure = undefined;
    this.previousError = failure.error;
    this.recoveredValue = failure.value;
    return getPanicValue(failure.value) ?? failure.error;
  }

  private async runAsync(body: Promise<unknown>): Promise<unknown> {
    try {
      this.setResult(await body);
    } catch (thrown) {
      this.addThrown(thrown);
    }
    for (let fn; (fn = this.deferred.pop());) {
      try {
        const promise = this.runDeferred(fn);
        if (promise) await promise;
      } catch (thrown) {
        this.addThrown(thrown);
      }
    }
    return this.completeCall();
  }

  private addDeferred(fn: Deferred<Frame>): void {
    if (typeof fn !== "function") {
      throw new TypeError(`defer: fn must be a function, got ${formatArgument(fn)}`);
    }
    if (this.hasFinished) {
      throw new TypeError(`defer: called after its ${this.functionName} has finished`);
    }
    this.deferred.push(fn);
  }

  private addThrown(value: unknown): void {
    if (this.recoveredValue) addEarlierFrames(value, this.recoveredValue);
    if (this.failure) this.failure.addThrown(value);
    else this.failure = new Failure(value);
  }

  /** Calls `fn` and keeps what it throws. Returns a promise if there is one to wait for. */
  private runDeferred(fn: Deferred<Frame>): Promise<unknown> | undefined {
    this.recoveredValue = undefined;
    try {
      return toPromise(fn(this.frame));
    } catch (thrown) {
      this.addThrown(thrown);
      return undefined;
    }
  }

  private setResult(result: unknown): void {
    this.hasReturned = true;
    this.result = result;
  }

  private completeCall(): unknown {
    this.hasFinished = true;
    const unreturnable = this.getUnreturnableError?.();
    if (!this.failure && !unreturnable) return this.result;
    const failure = this.failure ?? new Failure(From(unreturnable));
    this.failure = undefined;
    // Throwing discards the result, but must not discard the failure in it.
    if (unreturnable) failure.addReturned(unreturnable);
    else if (this.hasReturned) addResultError(failure, this.result);
    this.previousError = failure.error;
    throw failure.value;
  }
}

function addResultError(failure: Failure, result: unknown): void {
  const [err, last] = [getReturnedError(result), getLastValue(result)];
  // An error-like object may have been thrown too, under another adapter.
  if (err && (err === last || !failure.containsAdapterOf(last))) failure.addReturned(err);
}
