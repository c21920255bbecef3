// The three error classes of github.com/pkg/errors, and their construction. Each error of a chain is
// called a layer here, and adds a message, a stack or both to what `%+v` prints.

import { defineHiddenProperty } from "../internal/protocol/properties.ts";
import { omitFrames } from "../internal/stack/frames.ts";
import {
  createStacklessError,
  completePendingError,
  longMessageLength,
  preparePendingError,
  type StackBoundary,
  type ErrorParts,
  type PendingError,
} from "../internal/stack/create.ts";
import {
  defineErrorClass,
  defineWrapperClass,
  type ErrorClass,
} from "../internal/stack/error-classes.ts";
import type { GoError } from "../internal/protocol/types.ts";
import { Format, layerDetail } from "./format.ts";

function Cause(this: Error): unknown {
  return this.cause;
}

export const Fundamental: ErrorClass = /* @__PURE__ */ defineErrorClass("*errors.fundamental", {
  Format,
});
export const StackLayer: ErrorClass = /* @__PURE__ */ defineWrapperClass("*errors.withStack", {
  Format,
  Cause,
});
export const MessageLayer: ErrorClass = /* @__PURE__ */ defineWrapperClass("*errors.withMessage", {
  Format,
  Cause,
});

/** The inputs of a layer. It adds `text` to `%+v`, and its stack too unless it is a `MessageLayer`. */
export interface LayerParts extends ErrorParts {
  text?: string;
}

interface PendingLayer extends PendingError {
  readonly parts: LayerParts;
  /** The error whose stack is shown, if that is not the layer itself. */
  readonly frames: Error | undefined;
}

/** Like `preparePendingError`, for a layer. */
export function prepareLayer(boundary: StackBoundary, parts: LayerParts): PendingLayer {
  // Reading a stack copies the message in it, which would make `%+v` of a long chain quadratic. So
  // a layer with a long message shows the frames of a second error, which has no message.
  const pendingFrames =
    parts.message.length >= longMessageLength && parts.ErrorClass !== MessageLayer
      ? preparePendingError(boundary, { ErrorClass: parts.ErrorClass, message: "" })
      : undefined;
  const { ErrorClass, err, capture } = preparePendingError(boundary, parts);
  return {
    ErrorClass,
    err,
    capture,
    parts,
    frames: pendingFrames && completePendingError(pendingFrames, pendingFrames.capture()),
  };
}

/** Like `completePendingError`, for a layer. */
export function completePendingLayer(pending: PendingLayer, captured: unknown): GoError {
  const err = completePendingError(pending, captured);
  const frames = pending.ErrorClass === MessageLayer ? undefined : (pending.frames ?? err);
  defineHiddenProperty(err, layerDetail, { text: pending.parts.text, frames });
  return err;
}

/** Makes a layer with no frames, for a call that adds two: one capture is enough. */
export function createInnerLayer({ ErrorClass, message, cause, text }: LayerParts): GoError {
  const err = createStacklessError(ErrorClass, message, cause);
  defineHiddenProperty(err, layerDetail, { text });
  omitFrames(err);
  return err;
}
