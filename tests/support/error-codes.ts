import ts from "typescript";

/** What the templates among the codes can give. A new template is an error until it is listed. */
const TEMPLATES: Record<string, string[]> = {
  "`too-many-${noun}`": ["too-many-rows", "too-many-columns", "too-many-cells"],
  "`malformed-${format.toLowerCase()}`": ["malformed-json", "malformed-xml"],
};

/** Codes of another sort: zod's, and a number format. */
const OTHERS = new Set(["custom", "yyyy-mm-dd"]);

function nameOf(node: ts.Node | undefined): string | undefined {
  if (!node) return undefined;
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  return ts.isIdentifier(node) ? node.text : undefined;
}

function nodesOf(source: string): ts.Node[] {
  const nodes: ts.Node[] = [];
  function visit(node: ts.Node) {
    nodes.push(node);
    node.forEachChild(visit);
  }
  visit(ts.createSourceFile("source.ts", source, ts.ScriptTarget.Latest, true));
  return nodes;
}

const isCodeParameter = (node: ts.Node): node is ts.ParameterDeclaration =>
  ts.isParameter(node) && nameOf(node.name) === "code" && node.type?.getText() !== "number";

/** The name by which a function is called. */
function calledName(declaration: ts.SignatureDeclaration) {
  return nameOf(declaration.name ?? ts.getNameOfDeclaration(declaration.parent as ts.Declaration));
}

function calleeOf(call: ts.CallExpression | ts.NewExpression) {
  if (call.expression.kind !== ts.SyntaxKind.SuperKeyword) return nameOf(call.expression);
  return nameOf(ts.findAncestor(call, ts.isClassLike)?.heritageClauses?.[0]?.types[0]?.expression);
}

/** The texts that an expression can be, or `undefined` where its source does not tell. */
function textsOf(value: ts.Expression, file: ts.Node[]): string[] | undefined {
  if (ts.isStringLiteralLike(value)) return [value.text];
  if (ts.isTemplateExpression(value)) return TEMPLATES[value.getText()];
  if (ts.isConditionalExpression(value)) {
    const branches = [value.whenTrue, value.whenFalse].map((branch) => textsOf(branch, file));
    return branches.every((texts) => texts !== undefined) ? branches.flat() : undefined;
  }
  // It passes on a code that is collected where it is first written.
  if (nameOf(value) === "code") return [];
  if (!ts.isIdentifier(value)) return undefined;
  const constant = file
    .filter(ts.isVariableDeclaration)
    .find(({ name }) => nameOf(name) === value.text);
  return constant?.initializer && textsOf(constant.initializer, []);
}

/**
 * The codes of errors and warnings in some sources: whatever goes into a parameter, a member or a
 * variable named `code`. It reads syntax alone, since a type check takes many times as long.
 */
export function errorCodesIn(sources: string[]): string[] {
  const files = sources.map(nodesOf);
  const parameters = files.flat().filter(isCodeParameter);
  const takers = parameters.map((parameter) => ({
    name: calledName(parameter.parent),
    position: parameter.parent.parameters.indexOf(parameter),
  }));

  function codesAt(node: ts.Node, file: ts.Node[]): string[] {
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
      const callee = calleeOf(node);
      return takers
        .filter(({ name }) => name !== undefined && name === callee)
        .flatMap(({ position }) => node.arguments?.[position] ?? [])
        .flatMap((value) => {
          const texts = textsOf(value, file);
          // A helper's name may be another function's too, so only what looks like a code counts.
          if (
            !texts &&
            (callee === "Problem" || /^`[a-z-]+-\$|\}-[a-z-]+`$/.test(value.getText()))
          ) {
            throw new Error(`Cannot tell which codes ${value.getText()} stands for.`);
          }
          return texts ?? [];
        });
    }
    const holdsCode =
      (ts.isPropertyAssignment(node) || ts.isVariableDeclaration(node) || isCodeParameter(node)) &&
      nameOf(node.name) === "code";
    return (holdsCode && node.initializer && textsOf(node.initializer, file)) || [];
  }

  const codes = files.flatMap((file) => file.flatMap((node) => codesAt(node, file)));
  return [...new Set(codes)].filter((code) => /^[a-z][a-z\d-]+$/.test(code) && !OTHERS.has(code));
}
