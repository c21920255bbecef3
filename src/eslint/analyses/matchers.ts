import type { Types } from "../compiler/types.ts";
import { getKeyName, getLastName } from "../syntax/names.ts";
import { getAncestors, isFunction, isNodeType, type Context, type Node } from "../syntax/nodes.ts";
import { findFunctionUses, findVariable } from "../syntax/scope.ts";
import { resolveValue } from "./values.ts";

/**
 * Reports whether other code already visits every wrapped error and passes each here as `subject`,
 * so that `===` and `instanceof` miss nothing. That is so in an `Is` or `As` method, a type guard,
 * a callback of `Sentinel`, `As` or `AsType`, and a loop over `errors.All`.
 */
export function isTreeNodeMatch(context: Context, types: Types, subject: Node): boolean {
  /** Reports whether `node` is built from `errors.All`, as `[...errors.All(err)].reverse()` is. */
  function derivesFromAllCall(node: Node | null | undefined, depth = 0): boolean {
    if (!node || depth > 10) return false;
    const value = resolveValue(context, node);
    const derivesFromAll = (inner: Node | null | undefined): boolean =>
      derivesFromAllCall(inner, depth + 1);
    if (isNodeType(value, "ArrayExpression")) return value.elements.some(derivesFromAll);
    if (isNodeType(value, "SpreadElement")) return derivesFromAll(value.argument);
    if (isNodeType(value, "MemberExpression")) return derivesFromAll(value.object);
    if (!isNodeType(value, "CallExpression")) return false;
    if (types.getLibraryCallName(value) === "errors.All") return true;
    return derivesFromAll(getLastName(value.callee) === "from" ? value.arguments[0] : value.callee);
  }

  const definition = findVariable(context, subject)?.defs[0];
  const loop = definition?.parent?.parent;
  if (isNodeType(loop, "ForOfStatement") && derivesFromAllCall(loop.right)) return true;
  if (definition && isFunction(definition.node) && derivesFromAllCall(definition.node.parent))
    return true;
  return (
    derivesFromAllCall(subject) ||
    [...getAncestors(subject)].filter(isFunction).some((fn) => {
      const { parent, returnType } = fn;
      if (isNodeType(returnType?.typeAnnotation, "TSTypePredicate")) return true;
      if (isNodeType(parent, "MethodDefinition", "Property", "PropertyDefinition")) {
        return /^(Is|As)$/.test(getKeyName(parent.key, parent.computed));
      }
      return findFunctionUses(context, fn).some((use) =>
        /^errors\.(Sentinel|As|AsType)$/.test(types.getLibraryCallName(use.parent)),
      );
    })
  );
}
