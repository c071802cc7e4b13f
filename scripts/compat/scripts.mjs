// The web features that TypeScript files use. The compiler says what each name stands for.

import { dirname, relative } from "node:path";
import * as ast from "typescript/ast";
import { API } from "typescript/sync";
import { root } from "../lib/shell.mjs";
import { complaintAbout, firstKnown } from "./support.mjs";

/** @typedef {import("typescript/sync").Checker} Checker */
/** @typedef {import("typescript/sync").Symbol} TypeScriptSymbol */

/** @param {TypeScriptSymbol | undefined} symbol */
const isBuiltIn = (symbol) => symbol?.declarations.some(({ path }) => /\/lib\.[\w.]+\.d\.ts$/.test(path));

/** TypeScript's name for an interface, as MDN has it. @param {string} name */
const mdnName = (name) =>
  name
    .replace(/^Readonly|Constructor$/g, "")
    .replace(/^IteratorObject$/, "Iterator")
    .replace(/^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/, "TypedArray");

/**
 * The built-in interfaces of a type, nearest first.
 * @param {import("typescript/sync").Type} type
 * @returns {string[]}
 */
function interfacesOf(type) {
  if (type.isUnionType() || type.isIntersectionType()) return type.getTypes().flatMap(interfacesOf);
  const apparent = type.getApparentType();
  const declared = apparent.isTypeReference() ? apparent.getTarget() : apparent;
  const symbol = declared.getSymbol();
  const names = symbol && isBuiltIn(symbol) ? [symbol.name, mdnName(symbol.name)] : [];
  return [...names, ...(declared.getBaseTypes() ?? []).flatMap(interfacesOf)];
}

/**
 * @param {Checker} checker
 * @param {ast.Node} owner
 * @param {string} member
 */
function memberFeatures(checker, owner, member) {
  const name = ast.isPropertyAccessExpression(owner) ? owner.name : owner;
  const isGlobal = ast.isIdentifier(name) && isBuiltIn(checker.getSymbolAtLocation(name));
  const global = isGlobal && ast.isIdentifier(name) ? name.text : "";
  if (global === "WebAssembly") return [`webassembly.api.${member}_static`, `webassembly.api.${member}`];
  const interfaces = interfacesOf(checker.getTypeAtLocation(owner));
  return [
    `api.${global}.${member}_static`,
    `javascript.builtins.${global}.${member}`,
    ...interfaces.flatMap((name) => [`api.${name}.${member}`, `javascript.builtins.${name}.${member}`]),
    ...(["window", "self", "globalThis"].includes(owner.getText()) ? globalFeatures(member) : []),
  ];
}

/** @param {string} name */
const globalFeatures = (name) => [`api.${name}`, `javascript.builtins.${name}`, `api.Window.${name}`];

/**
 * @param {string} tag
 * @param {string} name
 */
const attributeFeatures = (tag, name) =>
  name.startsWith("on")
    ? ["HTMLElement", "Element"].map((owner) => `api.${owner}.${name.slice(2)}_event`)
    : [`html.elements.${tag}.${name}`, `html.global_attributes.${name}`];

/**
 * Where MDN may keep the feature that this node uses, likeliest first.
 * @param {Checker} checker
 * @param {ast.Node} node
 * @returns {string[]}
 */
function candidatesFor(checker, node) {
  const { parent } = node;
  if (ast.isPropertyAccessExpression(node)) return memberFeatures(checker, node.expression, node.name.text);
  if (ast.isBindingElement(node) && ast.isObjectBindingPattern(parent))
    return memberFeatures(checker, parent, (node.propertyName ?? node.name)?.getText() ?? "");
  if (ast.isIdentifier(node)) {
    const isMember = ("name" in parent && parent.name === node) || ast.isBindingElement(parent);
    const features = isMember ? [] : globalFeatures(node.text);
    return firstKnown(features) && isBuiltIn(checker.getSymbolAtLocation(node)) ? features : [];
  }
  if (ast.isJsxOpeningElement(node) || ast.isJsxSelfClosingElement(node))
    return [`html.elements.${node.tagName.getText()}`];
  if (ast.isJsxAttribute(node)) {
    const element = parent.parent;
    const isTag = ast.isJsxOpeningElement(element) || ast.isJsxSelfClosingElement(element);
    const tag = isTag ? element.tagName.getText() : "";
    return /^[a-z]/.test(tag) ? attributeFeatures(tag, node.name.getText().toLowerCase()) : [];
  }
  // The build cannot lower this flag.
  if (ast.isRegularExpressionLiteral(node) && /\/\w*v\w*$/.test(node.text))
    return ["javascript.builtins.RegExp.unicodeSets"];
  if (ast.isStringLiteral(node) && ast.isCallExpression(parent))
    return eventFeatures(checker, parent, node.text);
  const call = ast.isObjectLiteralExpression(parent) ? parent.parent : undefined;
  if (
    call &&
    ast.isCallExpression(call) &&
    (ast.isPropertyAssignment(node) || ast.isShorthandPropertyAssignment(node))
  )
    return candidatesFor(checker, call.expression).map(
      (method) => `${method}.options_${node.name.getText()}_parameter`,
    );
  return [];
}

/**
 * @param {Checker} checker
 * @param {ast.CallExpression} call
 * @param {string} event
 */
function eventFeatures(checker, { expression: callee }, event) {
  if (!callee.getText().endsWith("addEventListener")) return [];
  return ast.isPropertyAccessExpression(callee)
    ? memberFeatures(checker, callee.expression, `${event}_event`)
    : [`api.Window.${event}_event`];
}

/** A member that is followed by `?.` may be missing. @param {ast.Node} node */
function isGuarded(node) {
  const { parent } = node;
  const isChain = ast.isCallExpression(parent) || ast.isPropertyAccessExpression(parent);
  return isChain && parent.questionDotToken && parent.expression === node && !ast.isIdentifier(node);
}

/**
 * @param {Checker} checker
 * @param {ast.SourceFile} file
 */
function complaintsIn(checker, file) {
  /** @type {string[]} */
  const complaints = [];
  /** @param {ast.Node} node */
  const visit = (node) => {
    if (ast.isTypeNode(node) && !ast.isExpressionWithTypeArguments(node)) return;
    const feature = isGuarded(node) ? undefined : firstKnown(candidatesFor(checker, node));
    const complaint = feature && complaintAbout(feature);
    if (complaint) {
      const { line } = file.getLineAndCharacterOfPosition(node.getStart());
      complaints.push(`${relative(root, file.fileName)}:${line + 1}: ${complaint}`);
    }
    node.forEachChild(visit);
  };
  file.forEachChild(visit);
  return complaints;
}

/**
 * Each use of a feature that an oldest browser lacks.
 * @param {string} config A tsconfig.json.
 * @param {string} folder Only files under it are checked.
 */
export function checkScripts(config, folder) {
  const api = new API({ cwd: dirname(config) });
  try {
    const [project] = api.createSnapshot({ openProjects: [config] }).getProjects();
    const isChosen = (name = "") => !relative(folder, name).startsWith("..") && !/\.(d\.ts|json)$/.test(name);
    const names = project?.program.getSourceFileNames().filter(isChosen) ?? [];
    if (!project || names.length === 0) throw new Error(`${config} has no file under ${folder}.`);
    return names.flatMap((name) => {
      const file = project.program.getSourceFile(name);
      return file ? complaintsIn(project.checker, file) : [];
    });
  } finally {
    api.close();
  }
}
