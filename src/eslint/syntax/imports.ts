// Resolves the names by which a suggested fix refers to errorf's exports, and adds missing imports.

import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { getKeyName } from "./names.ts";
import { isNodeType, type Context, type Node } from "./nodes.ts";
import { findVariableByName } from "./scope.ts";

/** An export, qualified by its namespace in "errorf". */
type QualifiedName = `${"errors" | "syscall"}.${string}`;

interface Imports<Names> {
  /** The expression that refers to each requested export. */
  names: { [Index in keyof Names]: string };
  /** Returns the edits that add the missing imports. */
  fix(fixer: TSESLint.RuleFixer): TSESLint.RuleFix[];
}

/**
 * Resolves each of `qualifiedNames` in the scope of `node`. A missing namespace is imported from
 * "errorf". If its name is in use, the export is imported from the namespace's subpath. Returns
 * undefined if both names are in use, or if the file cannot take an import declaration.
 */
export function resolveImports<const Names extends QualifiedName[]>(
  context: Context,
  node: Node,
  qualifiedNames: Names,
): Imports<Names> | undefined {
  const missing: [module: string, name: string][] = [];
  const isUnboundName = (name: string): boolean => !findVariableByName(context, name, node);

  function resolveName(qualifiedName: QualifiedName): string | undefined {
    const [namespace = "", member = ""] = qualifiedName.split(".");
    const imported = findImportedName(context, node, namespace, member);
    if (imported) return imported;
    if (isUnboundName(namespace)) {
      missing.push(["errorf", namespace]);
      return qualifiedName;
    }
    missing.push([`errorf/${namespace}`, member]);
    return isUnboundName(member) ? member : undefined;
  }

  const names = qualifiedNames.map(resolveName);
  const anchor = findImportAnchor(context);
  if (names.includes(undefined) || (missing.length > 0 && !anchor)) return undefined;

  function createEdits(fixer: TSESLint.RuleFixer): TSESLint.RuleFix[] {
    return [...Map.groupBy(missing, ([module]) => module)].flatMap(([module, entries]) => {
      const list = entries.map(([, name]) => name).join(", ");
      const first = getValueImports(context)
        .filter(({ source }) => source.value === module)
        .flatMap(({ specifiers }) => specifiers)
        .find((specifier) => isNodeType(specifier, "ImportSpecifier"));
      if (first) return fixer.insertTextBefore(first, `${list}, `);
      return anchor ? fixer.insertTextBefore(anchor, `import { ${list} } from "${module}";\n`) : [];
    });
  }
  return { names: names as Imports<Names>["names"], fix: createEdits };
}

function getValueImports(context: Context): TSESTree.ImportDeclaration[] {
  return context.sourceCode.ast.body
    .filter((statement) => isNodeType(statement, "ImportDeclaration"))
    .filter(({ importKind }) => importKind !== "type");
}

/** Returns the expression for `namespace.member` at `node`, if an import in scope provides it. */
function findImportedName(
  context: Context,
  node: Node,
  namespace: string,
  member: string,
): string | undefined {
  /** The suffix of the local name, by module and imported name. */
  const suffixes: Partial<Record<string, string>> = {
    [`errorf ${namespace}`]: `.${member}`,
    "errorf *": `.${namespace}.${member}`,
    [`errorf/${namespace} ${member}`]: "",
    [`errorf/${namespace} *`]: `.${member}`,
    ...(/^(Is|As)$/.test(member) && {
      [`errorf/pkg/errors ${member}`]: "",
      "errorf/pkg/errors *": `.${member}`,
    }),
  };
  for (const { source, specifiers } of getValueImports(context)) {
    for (const specifier of specifiers) {
      const isNamed = isNodeType(specifier, "ImportSpecifier");
      if (isNamed && specifier.importKind === "type") continue;
      const suffix = suffixes[`${source.value} ${isNamed ? getKeyName(specifier.imported) : "*"}`];
      const { name } = specifier.local;
      if (
        suffix !== undefined &&
        findVariableByName(context, name, node)?.defs[0]?.node === specifier
      )
        return name + suffix;
    }
  }
  return undefined;
}

/**
 * Returns the statement or comment before which a new import goes. Returns undefined unless the
 * file has an `import` or `export` at its top level, which a script or a Svelte component has not.
 */
function findImportAnchor(context: Context): Node | TSESTree.Comment | undefined {
  const { body } = context.sourceCode.ast;
  const statement =
    body.findLast((it) => isNodeType(it, "ImportDeclaration")) ??
    body.find((it) => !isNodeType(it, "ExpressionStatement") || !it.directive);
  if (!statement || !body.some(({ type }) => /^(Import|Export)/.test(type))) return undefined;

  // The comments directly above the statement stay with it, except a shebang or a `///` directive.
  let anchor: Node | TSESTree.Comment = statement;
  for (const comment of context.sourceCode.getCommentsBefore(statement).toReversed()) {
    const isAttached =
      comment.loc.start.column === 0 && comment.loc.end.line + 1 >= anchor.loc.start.line;
    if (!isAttached || /^(#!|\/\/\/)/.test(context.sourceCode.getText(comment))) break;
    anchor = comment;
  }
  return anchor;
}
