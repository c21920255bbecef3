// How the errors of github.com/pkg/errors print.

import { Base } from "../errors/index.ts";
import type { State } from "../fmt/index.ts";
import { renderFormat } from "../fmt/render.ts";
import { getSafeText } from "../internal/coerce/message.ts";
import { getFrames } from "../internal/stack/frames.ts";
import { goType } from "../internal/protocol/symbols.ts";
import { isError } from "../internal/protocol/guards.ts";
import type { ErrorNode } from "../internal/protocol/node.ts";
import { getChildren } from "../internal/tree/children.ts";
import { appendText } from "../internal/tree/messages.ts";
import { walkTree } from "../internal/tree/traversal.ts";

/** On a layer: its `LayerDetail`. */
export const layerDetail: unique symbol = Symbol.for("errorf.pkg.layer");

/** What one error adds to `%+v`. */
interface LayerDetail {
  text?: string;
  /** The error whose stack is shown. */
  frames?: ErrorNode;
}

type Layer = ErrorNode & { [layerDetail]?: LayerDetail };

/** The `Format` method of every layer. */
export function Format(this: Error & Layer, state: State, verb: string): void {
  if (verb === "v" && state.Flag("+")) state.write(formatVerbose(this));
  else if (verb === "q" && this[goType] !== "*errors.withMessage")
    state.write(renderFormat("%q", [this.message]));
  else if ("vsq".includes(verb)) state.write(this.message);
}

/** Returns the innermost error under `err` that the library did not make, and that has frames. */
function findForeignRoot(err: ErrorNode): ErrorNode | undefined {
  const getSingleChild = (node: ErrorNode) =>
    [getChildren(node)].filter((next) => !Array.isArray(next));
  return [...walkTree([err], getSingleChild)]
    .reverse()
    .find((node) => !node[goType] && !(node instanceof Base) && getFrameLines(node).length > 0);
}

function getFrameLines(err: ErrorNode | undefined): string[] {
  return getFrames(err?.stack, err?.message);
}

/**
 * Returns what `err` adds to `%+v`, or undefined if it is not a layer. A clone of a layer has the
 * methods but lacks the `layerDetail` property, so that is derived from its message and cause.
 */
function getLayerDetail(err: Layer & { Format?: unknown }): LayerDetail | undefined {
  if (err[layerDetail] || err.Format !== Format) return err[layerDetail];
  const message = String(err.message);
  if (!isError(err.cause)) return { text: message, frames: err };
  if (err[goType] === "*errors.withStack") return { frames: err };
  const causeSuffix = `: ${getSafeText(err.cause)}`;
  return { text: message.endsWith(causeSuffix) ? message.slice(0, -causeSuffix.length) : message };
}

/** Returns the text for `%+v`: each message and stack, innermost first, without repeated frames. */
function formatVerbose(outermost: Layer): string {
  const chain: Layer[] = [
    ...walkTree([outermost], (err: Layer) => (getLayerDetail(err) ? [err.cause] : null)),
  ];
  const printedFrames = new Set<string>();
  let output: string | undefined;
  for (const err of chain.reverse()) {
    const { text, frames } = getLayerDetail(err) ?? {
      text: renderFormat("%+v", [err]),
      // An error with its own `Format` method is responsible for printing its frames.
      frames: "Format" in err ? undefined : findForeignRoot(err),
    };
    // The first frame is where the layer was added, so it is printed even if it is a duplicate.
    const newFrames = getFrameLines(frames).filter(
      (line, i) => i === 0 || !printedFrames.has(line),
    );
    for (const line of newFrames) printedFrames.add(line);
    for (const line of text === undefined ? newFrames : [text, ...newFrames]) {
      output = output === undefined ? line : appendText(`${output}\n`, line);
    }
  }
  return output ?? "";
}
