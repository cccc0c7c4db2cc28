/** A card for each thing that a schema can declare. */
import { internal, type Source, type Syntax } from "@baikal/compiler";
import { partAt } from "../meaning.ts";
import { excerpt } from "../tree.ts";
import type { Checked } from "../workspace.ts";
import type { Card } from "./card.ts";
import { encoderFact, placeFacts, sizeFact } from "./facts.ts";

const MOST_LINES = 24;

const typesIn = ({ program, module }: Checked): internal.TypeTexts =>
  internal.typeTexts(program, module);

function listed(lines: readonly string[]): string {
  const shown = lines.slice(0, MOST_LINES);
  if (lines.length > MOST_LINES)
    shown.push(`// and ${lines.length - MOST_LINES} more`);
  return shown.map((line) => `\n  ${line}`).join("");
}

export function typeOfVariable(
  checked: Checked,
  variable: internal.Variable,
): string {
  const types = typesIn(checked);
  return variable.kind === "field" || variable.kind === "look"
    ? types.value(variable.type)
    : types.shape(internal.shapeOfVariable(variable));
}

function memberCard(
  checked: Checked,
  linked: internal.Member,
): Omit<Card, "declaration"> {
  const part = partAt(checked, linked.node);
  if (!part || !("member" in part)) return {};
  const { member } = part;
  const facts = [...placeFacts(part), encoderFact(checked.program, part)];
  if (internal.isHidden(member))
    return { facts: [...facts, "Hidden: in neither TypeScript type"] };
  const value = typeOfVariable(checked, member);
  const input =
    member.kind === "field" ? typesIn(checked).input(member.type) : value;
  const note = input === value ? "" : `\n// encodes from ${input}`;
  return { facts, typescript: `${member.name}: ${value}${note}` };
}

function definitionType(
  checked: Checked,
  { name, type }: internal.Definition,
): string {
  if (type.kind !== "struct")
    return `type ${name} = ${typesIn(checked).value(type)}`;
  const lines = type.members
    .filter((member) => !internal.isHidden(member))
    .map((member) => {
      const absent = internal.mayBeAbsent(internal.shapeOfVariable(member));
      return `${member.name}${absent ? "?" : ""}: ${typeOfVariable(checked, member)};`;
    });
  return `interface ${name} {${listed(lines)}\n}`;
}

function valueFacts(value: internal.Value): string[] {
  if (typeof value === "bigint") {
    const hex = value > 9n ? ` (0x${value.toString(16).toUpperCase()})` : "";
    return [`Value: ${value}${hex}`];
  }
  if (typeof value === "string") return [`Value: ${JSON.stringify(value)}`];
  return typeof value === "object" || value === undefined
    ? []
    : [`Value: ${value}`];
}

function details(
  checked: Checked,
  target: internal.Link["target"],
): Omit<Card, "declaration"> {
  switch (target.kind) {
    case "definition":
      return {
        facts: [sizeFact(internal.sizeOfDefinition(target))],
        typescript: definitionType(checked, target),
      };
    case "enum": {
      const { name, base, open, members } = target;
      const names = members.map((member) => `| "${member.name}"`);
      if (open) names.unshift(base?.big ? "| bigint" : "| number");
      return {
        facts: base ? [sizeFact(internal.sizeOf(base))] : [],
        typescript: `type ${name} =${listed(names)}`,
      };
    }
    case "enumMember":
      return {
        facts: valueFacts(target.value),
        typescript: `"${target.name}"`,
      };
    case "const": {
      const { value, shape } = target.value;
      const type = typesIn(checked).shape(shape);
      return {
        facts: valueFacts(value),
        typescript: `const ${target.name}: ${type}`,
      };
    }
    case "function":
      return { facts: [`Gives ${internal.describe(target.result)}`] };
    case "extern":
      return {};
    case "local":
      return { facts: ["A parameter"] };
    default:
      return memberCard(checked, target);
  }
}

export function docOf(node: Syntax.Span | undefined): string | undefined {
  return (node as Partial<Syntax.Documented> | undefined)?.doc;
}

export function cardOf(checked: Checked, link: internal.Link): Card {
  const { target, source, origin } = link;
  return {
    declaration: excerpt(source, target.node ?? origin),
    doc: docOf(target.node),
    ...details(checked, target),
  };
}

export function armCard(
  checked: Checked,
  { label, type, node }: internal.Arm,
  source: Source,
): Card {
  const value =
    type.kind === "void" ? "" : `; value: ${typesIn(checked).value(type)}`;
  return {
    declaration: excerpt(source, node),
    doc: node.doc,
    facts: [sizeFact(internal.sizeOf(type))],
    typescript: `{ kind: "${label}"${value} }`,
  };
}
