/** What an editor shows about a program, which may be faulty: TypeScript types as text, and roles. */
import type { TypeCode } from "../code/tree.ts";
import { TypeScope } from "../generate/scope.ts";
import { inputType, shapeType, valueType } from "../generate/typescript.ts";
import type { Module, Program } from "../model/declarations.ts";
import type { Shape } from "../model/shapes.ts";
import type { Field, StructType, Type } from "../model/types.ts";
import { coreOf } from "../pipeline.ts";
import type { Role } from "../plan/plan.ts";
import { planTypes } from "../plan/planner.ts";
import { rolesOf } from "../plan/roles.ts";
import { wishesOf } from "../plan/wishes.ts";
import { printTypeLine } from "../print/module.ts";

export interface TypeTexts {
  value(type: Type): string;
  input(type: Type): string;
  shape(shape: Shape): string;
}

const plans = new WeakMap<Program, TypeScope["plan"]>();

export function typeTexts(program: Program, module: Module): TypeTexts {
  const core = coreOf(program);
  const plan = plans.get(program) ?? planTypes(core);
  plans.set(program, plan);
  const scope = new TypeScope(module, core, plan);
  const text =
    <Of>(spell: (scope: TypeScope, of: Of) => TypeCode) =>
    (of: Of): string =>
      printTypeLine(spell(scope, of));
  return {
    value: text(valueType),
    input: text(inputType),
    shape: text(shapeType),
  };
}

/** The parts of a field that are derived from afar, as paths. The field itself is the empty one. */
export function wishesOfField(
  program: Program,
  owner: StructType,
  field: Field,
): string[] {
  const record = coreOf(program).records.get(owner);
  return (record ? wishesOf(record) : [])
    .filter(({ root }) => root.source === field)
    .map(({ table, path }) => [...(table ? ["[]"] : []), ...path].join("."));
}

export function roleOfField(
  program: Program,
  owner: StructType,
  field: Field,
): Role | undefined {
  const record = coreOf(program).records.get(owner);
  return (
    record && [...rolesOf(record)].find(([{ source }]) => source === field)?.[1]
  );
}
