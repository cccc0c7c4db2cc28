/** Prints types. */
import type { Name, TypeCode, TypeMember } from "../code/tree.ts";
import {
  align,
  braced,
  documented,
  group,
  ifBreak,
  indent,
  join,
  line,
  padded,
  softline,
  type Doc,
} from "./doc.ts";
import { literalText } from "./text.ts";

/** How a name is spelt. */
export type Spelling = (name: Name) => string;

const isSimple = (type: TypeCode): boolean =>
  type.kind === "literalType" ||
  type.kind === "objectType" ||
  (type.kind === "namedType" && type.args.length === 0);

export function printTypeArgs(args: readonly TypeCode[], spell: Spelling): Doc {
  const [first] = args;
  if (!first) return "";
  const printed = args.map((arg) =>
    arg.kind === "unionType"
      ? alternatives(arg.types, spell)
      : printType(arg, spell),
  );
  return args.length === 1 && isSimple(first)
    ? ["<", printed, ">"]
    : group(["<", padded(join([",", line], printed)), ">"]);
}

function alternatives(types: readonly TypeCode[], spell: Spelling): Doc {
  const printed = types.map((type) => align(2, printType(type, spell)));
  return group([ifBreak("| "), join([line, "| "], printed)]);
}

function printMember(member: TypeMember, spell: Spelling): Doc {
  const { doc, readonly, name, optional, type } = member;
  const head = `${readonly ? "readonly " : ""}${name}${optional ? "?" : ""}: `;
  return [documented(doc), group([head, printType(type, spell)])];
}

/** A type before `[`. */
function printOperand(type: TypeCode, spell: Spelling): Doc {
  if (type.kind === "unionType")
    return ["(", group(padded(alternatives(type.types, spell))), ")"];
  const printed = printType(type, spell);
  return type.kind === "arrayType" && type.readonly
    ? ["(", printed, ")"]
    : printed;
}

export function printType(type: TypeCode, spell: Spelling): Doc {
  switch (type.kind) {
    case "namedType": {
      const { name, member, args } = type;
      const root = typeof name === "string" ? name : spell(name);
      return [member ? `${root}.${member}` : root, printTypeArgs(args, spell)];
    }
    case "literalType":
      return literalText(type.literal);
    case "objectType": {
      const members = type.members.map((it) => printMember(it, spell));
      return braced(members, ";", type.expanded);
    }
    case "unionType":
      return group(indent([softline, alternatives(type.types, spell)]));
    case "arrayType":
      return [
        type.readonly ? "readonly " : "",
        printOperand(type.item, spell),
        "[]",
      ];
    case "indexedType":
      return [
        printOperand(type.object, spell),
        "[",
        printType(type.index, spell),
        "]",
      ];
  }
}
