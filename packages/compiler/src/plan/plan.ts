/** The plan: every decision about how values are derived and checked, as data for the generator. */
import type {
  ConditionalType,
  Definition,
  Expr,
  Field,
  Keep,
  Let,
  Member,
  RecordType,
  Type,
} from "../core/nodes.ts";
import type { Run, Scalar, Slot, Unit } from "../core/runs.ts";
import type { Local } from "../model/expressions.ts";
import type { Mark } from "../model/facts.ts";
import type { Shape } from "../model/shapes.ts";
import type * as Checked from "../model/types.ts";
import type { Linear } from "../operations/operation.ts";

export interface Plan {
  readonly summaries: ReadonlyMap<Definition, Summary>;
  readonly codecs: ReadonlyMap<Definition, CodecPlan>;
  readonly records: ReadonlyMap<RecordType, RecordPlan>;
  /** For a length that is only checked: the given fields that it is computed from. */
  readonly underived: ReadonlyMap<Type, readonly string[]>;
  readonly endFlags: ReadonlyMap<Type, EndFlag>;
  /** A type with no entry checks its expression against the data. */
  readonly sites: ReadonlyMap<Type, Site>;
  /** The summary of each type, with what it refers to. */
  readonly types: ReadonlyMap<Type, Summary>;
  /** The conditions that may be provisional, and how to tell their branches apart by the value. */
  readonly choices: ReadonlyMap<ConditionalType, Choice>;
  /** The members that an input may leave out although they have a value. */
  readonly optional: ReadonlySet<Checked.Member>;
  /** The fields and arrays in which an input may leave out more than their own types allow. */
  readonly omissions: ReadonlyMap<Checked.Member | Checked.Type, Omissions>;
  /** The wishes that each type's data decides. */
  readonly followers: ReadonlyMap<Type, readonly Follower[]>;
  /** The hidden members that an argument may have lost by being copied. */
  readonly losable: ReadonlyMap<Member, Recovery>;
}

/** What a caller needs to know of a type. */
export interface Summary {
  /** Whether its completed value may differ from its input: it has derived fields, say. */
  readonly completes: boolean;
  /** Whether its input may have another TypeScript type than its value. */
  readonly looseInput: boolean;
  /** Whether reading it needs bytes beyond its own, through a pointer or a look. */
  readonly reachesOut: boolean;
  /** Whether one value has several spellings, and if so whether all have the same size. */
  readonly spellings: "one" | "sameSize" | "any";
}

// Roles

/** A place where a later field uses an earlier one in a way that fixes its value. */
export interface Use extends Linear {
  readonly as: "length" | "tag" | "flag" | "offset";
  /** The type that holds the expression. */
  readonly site: Type;
  /** The field of the same record that the site lies in. */
  readonly user: Field;
  /** Whether the user's input shows what the field must be, before anything is written. */
  readonly direct: boolean;
  /** Whether the site is reached exactly once. */
  readonly once: boolean;
}

export type Role =
  | { readonly kind: "given" }
  /** It has an `=` or a `default`, and no use that derives it. */
  | { readonly kind: "computed" }
  | { readonly kind: "pointer"; readonly uses: readonly Use[] }
  /** `ambiguous`: for some arms of a `match` the input must still give it. */
  | {
      readonly kind: "used";
      readonly uses: readonly Use[];
      readonly ambiguous: boolean;
    };

/** One place to look for the value of a field that its uses derive. The first that has one wins. */
export type Candidate =
  /** What a user's input shows. With several uses, which are filled texts, the greatest. */
  | { readonly from: "input"; readonly uses: readonly Use[] }
  /** What the users reported while they were written. */
  | { readonly from: "reports" }
  | { readonly from: "given" }
  /** An error, if the user's arm is one that several tags select. */
  | { readonly from: "missingTag"; readonly use: Use }
  | { readonly from: "default" }
  | { readonly from: "zero" };

// Wishes

/** A field inside a value, by the names that lead to it. */
export interface Inner {
  readonly path: readonly string[];
  readonly shape: Shape;
  readonly default: Expr | undefined;
}

/**
 * A field that is derived through a path, a table, a `let` or an argument. The input's value is kept
 * while the data agrees. It lies at `path` in `root`, or in each item of `root` if that is a table.
 */
export interface Wish extends Inner {
  readonly root: Field;
  /** For a table: the array that has an item for each of its own. */
  readonly table: Field | undefined;
  /** Whether it is the offset of an `at`. Its other uses are then only checked. */
  readonly isOffset: boolean;
  readonly followers: Follower[];
}

/** A type whose data says what a wish must be. */
export interface Follower {
  readonly wish: Wish;
  /** The type in the user: the use's site, or a reference that passes the field on to it. */
  readonly holder: Type;
  /** The fields that lead from the holder's input to the site's. */
  readonly steps: readonly string[];
  readonly use: Use;
  /** The sizes that the length also counts, each times a constant. */
  readonly sizes: readonly Term[];
  /** Whether it learns a length by writing the data, and not from the input. */
  readonly measures: boolean;
  /** Whether some arm leaves open which tag selects it. */
  readonly isPartial: boolean;
  /** Which item of a table. */
  readonly index: Local | undefined;
}

/** The flag of `[until it.last]` or `[until !it.more]`, and its value in the last item. */
export interface EndFlag extends Inner {
  readonly inLast: boolean;
}

export interface Term {
  readonly expr: Expr;
  readonly factor: number;
}

/** The step from an array to each of its items. */
export const ITEMS = "[]";

/** What an input may leave out of a value: all of it, or parts by their names or under `[]`. */
export interface Omissions {
  isOptional: boolean;
  /** Whether nothing in it is the input's to say. */
  isDerived: boolean;
  readonly parts: Map<string, Omissions>;
}

// Records

export interface RecordPlan {
  readonly wishes: readonly Wish[];
  readonly roles: ReadonlyMap<Field, Role>;
  /** The members whose values some expression reads. */
  readonly read: ReadonlySet<Member>;
  /** The members whose place must be noted, and what is asked about it. */
  readonly marks: ReadonlyMap<Member, ReadonlySet<Mark>>;
  readonly decoding: readonly DecodeStep[];
  readonly encoding: EncodePlan;
}

export interface Check {
  readonly clause: "rule" | "where";
  readonly member: Member;
}

export interface DecodeStep {
  readonly unit: Unit;
  /** Those that can be made once the unit is read. */
  readonly checks: readonly Check[];
}

export interface EncodePlan {
  readonly steps: readonly Step[];
  readonly sites: ReadonlyMap<Type, Site>;
  readonly candidates: ReadonlyMap<Field, readonly Candidate[]>;
  /** The fields that are written as a placeholder first. */
  readonly patched: ReadonlySet<Field>;
}

/** Where a field's value comes from, at the moment when it is first needed. */
export type Source =
  | "input"
  /** Its `=` or `default`, or its candidates. */
  | "computed"
  | "pointer"
  /** What the last pass found, until a `settle` step records the truth. */
  | "guess";

/** Members that start and end with a whole byte, and whose spelling a `keep` may hold. */
export interface Piece {
  readonly members: readonly Member[];
  /** The derived lengths that the piece alone fixes. Its kept bytes are read with their given values. */
  readonly lengths: readonly Field[];
}

export type Step =
  | { readonly do: "take"; readonly field: Field; readonly source: Source }
  /** Takes the length of a later field from the input. */
  | { readonly do: "count"; readonly field: Field }
  /** From here on, the users of the field report what it must be. */
  | { readonly do: "collect"; readonly field: Field }
  | { readonly do: "offer"; readonly keep: Keep }
  /** Before and after a piece that was written afresh: its kept bytes replace it if they mean the same. */
  | { readonly do: "startPiece" | "respell"; readonly piece: Piece }
  | { readonly do: "reserve" | "markRun"; readonly run: Run }
  | { readonly do: "put"; readonly slot: Slot }
  | {
      readonly do: "markStart" | "write" | "markEnd" | "where";
      readonly member: Member;
    }
  | { readonly do: "patch" | "settle"; readonly field: Field }
  | { readonly do: "let"; readonly member: Let | Keep }
  /** Checks that a `let` that was taken from the input would be decoded as the same. */
  | { readonly do: "confirm"; readonly member: Let }
  /** Before and after a field whose length can be checked only later. */
  | {
      readonly do: "postpone" | "compare";
      readonly field: Field;
      readonly site: Type;
    };

/** What the type that holds a length, a subject, a condition or an offset does with it. */
export type Site =
  /** Nothing: the field was derived from this very value. */
  | { readonly mode: "trust" }
  | {
      readonly mode: "report";
      readonly field: Field;
      readonly use: Use;
      readonly sole: boolean;
    }
  /** Each arm writes the field, which is the union's prefix, before its own bytes. */
  | { readonly mode: "inArms"; readonly field: Field }
  /** The field is the pointer's offset. */
  | { readonly mode: "point"; readonly field: Field }
  /** The condition reads an offset. If it fails, the offset gives up its preferred place first. */
  | { readonly mode: "reconsider"; readonly field: Field }
  | { readonly mode: "postpone" }
  /** Its offset counts back from the end: the target goes last, and the offset is then checked. */
  | { readonly mode: "footer" }
  /** Checks a size that rests on a guess, and so must not tell the window where it ends. */
  | { readonly mode: "guessedSize" };

/** Roughly what the input of a type is. It is the runtime's `Likeness`. */
export interface Likeness {
  readonly type?: string;
  readonly range?: readonly [number, number];
  /** The names of an enum's members. */
  readonly names?: readonly string[];
  readonly kinds?: readonly string[];
  /** Those that an input must have. */
  readonly fields?: readonly string[];
  /** What its fields, its arms by kind, or under `[]` its items are like. */
  readonly parts?: Readonly<Record<string, Likeness>>;
}

/** With no `else`, the value is written if it is given. */
export type Choice = "byPresence" | readonly [Likeness, Likeness];

/** How to get a hidden member's value from the shown fields of its record. */
export interface Recovery {
  /** `always` also if the value is still attached, as it may be out of date. */
  readonly when: "always" | "ifLost" | "never";
  /** For a derived field: the use that shows it. */
  readonly use?: Use | undefined;
}

// Codecs

/** Some bits of a field that lie in one byte. */
export interface Part {
  readonly byte: number;
  readonly width: number;
  /** How many bits lie below them in the byte, and in the field. */
  readonly inByte: number;
  readonly inField: number;
}

export interface FlatField {
  readonly field: Field & { readonly type: Scalar };
  readonly width: number;
  readonly parts: readonly Part[];
}

/** How a value is coded when it stands alone. It follows from the definition's shape. */
export type CodecPlan =
  | { readonly kind: "general" }
  /** A fixed head and one blob or typed array, which is encoded into a buffer of its own. */
  | { readonly kind: "bulk" }
  /** A small record of integers, which needs neither a cursor nor a pool. */
  | { readonly kind: "flat"; readonly fields: readonly FlatField[] };
