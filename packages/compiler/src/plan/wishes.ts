/** The fields that are derived through a path, a table, a `let`, an argument or the end of an array. */
import type {
  ArrayType,
  Expr,
  Field,
  RecordType,
  Type,
  Variable,
} from "../core/nodes.ts";
import { unprefixed } from "../core/walk.ts";
import {
  argumentsOf,
  constantNumber,
  operandsOf,
  unwrapped,
  variableOf,
  type Local,
} from "../model/expressions.ts";
import { isSimple, mayBeAbsent } from "../model/shapes.ts";
import { solvableFormOf } from "./inversion.ts";
import { showingsOf } from "./parameters.ts";
import type { Follower, EndFlag, Inner, Role, Use, Wish } from "./plan.ts";
import {
  isFilled,
  isPartial,
  mentionsOf,
  rolesOf,
  type Mention,
} from "./roles.ts";

/** An expression that only reads: `root.path`, or `root[index].path`. */
interface Route {
  readonly root: Variable;
  readonly index: Local | undefined;
  readonly path: readonly string[];
}

function routeOf(given: Expr): Route | undefined {
  const expr = unwrapped(given);
  if (expr.kind === "variable")
    return { root: expr.variable, index: undefined, path: [] };
  if (expr.kind === "member") {
    const outer = routeOf(expr.object);
    return outer && { ...outer, path: [...outer.path, expr.name] };
  }
  const [root, index] = argumentsOf(expr, "item").map(variableOf);
  return root && index?.kind === "local"
    ? { root, index, path: [] }
    : undefined;
}

const keyOf = ({ path }: Pick<Route, "path">): string => path.join(".");

function routesIn(expr: Expr): Route[] {
  const route = routeOf(expr);
  return route ? [route] : operandsOf(expr).flatMap(routesIn);
}

/** The paths that an expression reads in fields that the input gives, also through a `let`. */
export function givenFieldsIn(
  expr: Expr,
  roles: ReadonlyMap<Field, Role>,
): string[] {
  return routesIn(expr).flatMap(({ root, index, path }) => {
    if (root.kind === "let" && !root.default)
      return givenFieldsIn(root.value, roles);
    if (root.kind !== "field" || root.hidden || root.rule) return [];
    const kind = roles.get(root)?.kind;
    const name = index ? `${root.name}[]` : root.name;
    return kind === "given" || kind === "computed"
      ? [name, ...path].join(".")
      : [];
  });
}

/** The type whose input this one takes. `seen` stops a type that is only itself. */
export function contentOf(given: Type, seen = new Set<Type>()): Type {
  const type = unprefixed(given);
  if (seen.has(type)) return type;
  seen.add(type);
  if (type.kind === "reference") return contentOf(type.definition.type, seen);
  const wraps =
    type.kind === "window" ||
    type.kind === "transform" ||
    type.kind === "pointer";
  return wraps ? contentOf(type.inner, seen) : type;
}

/** Whether the condition of some `T if C else U` reads this, which makes it required. */
function chooses(record: RecordType, root: Field, key: string): boolean {
  return mentionsOf(record).some(
    ({ as, expr }) =>
      as === "choice" &&
      routesIn(expr).some((it) => it.root === root && keyOf(it) === key),
  );
}

/** Whether an encoder writes what its input has for this field, and always writes it. */
function takesInput(record: RecordType, field: Field): boolean {
  const kind = rolesOf(record).get(field)?.kind;
  const hasDefault = kind === "computed" && !field.rule && !field.hidden;
  return (kind === "given" || hasDefault) && !mayBeAbsent(field.shape);
}

/** What lies at a path in a type, if an enclosing record may decide it. */
function innerAt(type: Type, path: readonly string[]): Inner | undefined {
  const [name, ...rest] = path;
  const { shape } = type;
  if (name === undefined)
    return isSimple(shape) ? { path, shape, default: undefined } : undefined;
  const record = contentOf(type);
  if (record.kind !== "record") return undefined;
  const field = record.members.find((member) => member.name === name);
  if (field?.kind !== "field" || field.hidden || !takesInput(record, field))
    return undefined;
  const inner = innerAt(field.type, rest);
  if (!inner || chooses(record, field, rest.join("."))) return undefined;
  return { ...inner, path, default: inner.default ?? field.default };
}

function haveSameLength({ extent: a }: ArrayType, b: ArrayType): boolean {
  if (a.form !== "count" || b.extent.form !== "count") return false;
  const [first, second] = [a.value, b.extent.value];
  const [one, other] = [routeOf(first), routeOf(second)];
  if (one && other)
    return (
      one.root === other.root &&
      one.index === other.index &&
      keyOf(one) === keyOf(other)
    );
  const count = constantNumber(first);
  return count !== undefined && count === constantNumber(second);
}

type Link = Pick<Follower, "holder" | "steps" | "use" | "sizes">;

function attach(wish: Wish, link: Link, index: Local | undefined): void {
  const { use, holder } = link;
  const measures =
    use.as === "length" && holder === use.site && !isFilled(holder);
  wish.followers.push({
    ...link,
    wish,
    index,
    measures,
    isPartial: isPartial(use),
  });
}

class Wishes {
  readonly all: Wish[] = [];
  readonly #record: RecordType;

  constructor(record: RecordType) {
    this.#record = record;
    const mentions = mentionsOf(record);
    // An offset is derived by its targets alone, so those come first.
    for (const mention of mentions) this.#point(mention);
    for (const mention of mentions) this.#follow(mention);
  }

  /** The type of a table's items, if `user` is an array of the same length that `index` counts. */
  #itemOf(table: Field, user: Field, index: Local): Type | undefined {
    const [own, other] = [table, user].map(({ type }) => contentOf(type));
    const fits =
      own?.kind === "array" &&
      other?.kind === "array" &&
      other.index === index &&
      rolesOf(this.#record).get(user)?.kind === "given" &&
      haveSameLength(own, other);
    return fits ? own.item : undefined;
  }

  #known(route: Route): Wish | undefined {
    return this.all.find(
      (it) => it.root === route.root && keyOf(it) === keyOf(route),
    );
  }

  #wishFor(route: Route, user: Field, isOffset = false): Wish | undefined {
    const { root, index, path } = route;
    if (root.kind !== "field" || !root.source || root === user)
      return undefined;
    if (!takesInput(this.#record, root)) return undefined;
    const type = index ? this.#itemOf(root, user, index) : root.type;
    const inner = type && innerAt(type, path);
    if (!inner || chooses(this.#record, root, keyOf(route))) return undefined;
    const known = this.#known(route);
    if (known) return known.isOffset === isOffset ? known : undefined;
    const fallback = inner.default ?? root.default;
    if (isOffset && fallback && fallback.kind !== "constant") return undefined;
    const wish = {
      ...inner,
      default: fallback,
      isOffset,
      root,
      table: index && user,
      followers: [],
    };
    this.all.push(wish);
    return wish;
  }

  #add(unknown: Expr, follower: Link): void {
    const route = routeOf(unknown);
    const { user, as } = follower.use;
    const wish = route && this.#wishFor(route, user, as === "offset");
    if (wish) attach(wish, follower, route.index);
  }

  #point({ as, expr, ...use }: Mention): void {
    if (as !== "offset") return;
    const plain = { holder: use.site, steps: [], sizes: [] };
    this.#add(expr, { ...plain, use: { ...use, as, scale: 1, bias: 0 } });
  }

  /** A condition that reads a derived offset, as in `T at h.p if h.p != 0`, may make it give up its wish. */
  #guard(condition: Expr, use: Use): void {
    for (const route of routesIn(condition)) {
      const wish = this.#known(route) && this.#wishFor(route, use.user, true);
      const plain = { holder: use.site, steps: [], sizes: [] };
      if (wish) attach(wish, { ...plain, use }, route.index);
    }
  }

  #follow({ as, expr, ...use }: Mention): void {
    const { site } = use;
    const plain = { holder: site, steps: [], sizes: [] };
    if (as === "tag" || as === "flag")
      this.#add(expr, { ...plain, use: { ...use, as, scale: 1, bias: 0 } });
    if (as === "flag") this.#guard(expr, { ...use, as, scale: 1, bias: 0 });
    const form = as === "length" && solvableFormOf(expr);
    if (form && !(isFilled(site) && (form.scale < 0 || form.sizes.length))) {
      const { unknown, sizes, scale, bias } = form;
      this.#add(unknown, { ...plain, sizes, use: { ...use, as, scale, bias } });
    }
    if (as !== "argument" || site.kind !== "reference") return;
    const { definition, args } = site;
    const parameter = definition.parameters[args.indexOf(expr)] as Local;
    for (const { steps, ...shown } of showingsOf(definition, parameter))
      this.#add(expr, {
        ...plain,
        steps,
        use: { ...use, ...shown },
      });
  }
}

const known = new WeakMap<RecordType, readonly Wish[]>();

export function wishesOf(record: RecordType): readonly Wish[] {
  const wishes = known.get(record) ?? new Wishes(record).all;
  known.set(record, wishes);
  return wishes;
}

export function endFlagOf({ item, extent }: ArrayType): EndFlag | undefined {
  if (extent.form !== "until") return undefined;
  const [negated] = argumentsOf(extent.test.value, "!");
  const route = routeOf(negated ?? extent.test.value);
  const isFlag = route?.root === extent.it && !route.index && route.path.length;
  const inner = isFlag ? innerAt(item, route.path) : undefined;
  return inner && { ...inner, inLast: !negated };
}
