// A kind of question: how its check is written, answered and marked.

import type { ComponentChildren } from "preact";
import type { Calculator, Dealt } from "../calculator";
import type { Fields, Json } from "../fields";
import type { Known, Sort } from "../figures";

export interface Mark {
  /** Undefined where only a teacher can say. */
  isRight?: boolean;
  /** The reply as a person would read it. */
  said: string;
  /** The reply is this code, which may still be waiting for someone to have it run. */
  code?: string;
  isUnrun?: boolean;
}

export interface Marking {
  dealt: Dealt;
  known: Known;
  calculator: Calculator;
}

interface ReplyProps<Check> {
  check: Check;
  dealt: Dealt;
  known?: Known;
  /** What stands in the reply's field. It is stored at every change. */
  typed: string;
  onType(text: string): void;
  onSend(reply: string): void;
}

interface FormProps<Check> {
  check: Check;
  known?: Known;
  onChange(check: Check): void;
  /** A list of the step's figures of one sort. */
  picker(sort: Sort, onPick: (mention: string) => void): ComponentChildren;
}

export interface Kind<Check extends Json = Json> {
  /** The field by which a check is known to be of this kind. */
  key: string;
  name: string;
  /** The views in which it can be asked, if not in all. */
  views?: string[];
  /** The teacher's selection would give the answer away. */
  hidesSelection?: boolean;
  /** Its figure is a target to reach, and so stays in sight. */
  isTarget?: boolean;
  /** The last reply counts, and not the first. */
  isRevisable?: boolean;
  /** It gets no mark, and is not counted. */
  isForTeacher?: boolean;
  /** Marking a reply reads the step's sequence. */
  readsSequence?: boolean;
  /** The fields of its check that decide a mark. The others are wording. */
  decidingFields: string[];
  /** The field in which an author names a mistake, if this kind can have any. */
  mistakeField?: string;
  /** What to say after a wrong first try, where the author wrote no hint. */
  hint?: string;
  blank: Check;
  /** Throws if a check is not well formed. */
  read(fields: Fields): void;
  /** Its fields that may mention figures, and the sort of figure that each must be. */
  templates(check: Check): [field: string, text: string, sort?: Sort][];
  mark(check: Check, reply: string, marking: Marking): Promise<Mark>;
  /** How near a reply has to be, as a sentence. */
  precision?(check: Check): string;
  /** The right answer in words, for a step that has no explanation. */
  solution?(check: Check, known: Known): string;
  Reply(props: ReplyProps<Check>): ComponentChildren;
  Form(props: FormProps<Check>): ComponentChildren;
}
