// A kind of question: how its check is written, answered and marked.

import type { ComponentChildren } from "preact";
import type { Json } from "../../state/lesson";
import type { Calculator, Dealt } from "../calculator";
import type { Fields } from "../fields";
import type { Known, Sort } from "../figures";

export interface Mark {
  /** This is undefined if only a teacher can decide. */
  isRight?: boolean;
  /** This is the reply in a readable form. */
  said: string;
  /** This is set if the reply is code. `isUnrun` is true until someone agrees to run it. */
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
  /** This is the text in the reply's field. It is stored at every change. */
  typed: string;
  onType(text: string): void;
  onSend(reply: string): void;
}

interface FormProps<Check> {
  check: Check;
  known?: Known;
  onChange(check: Check): void;
  /** Returns a list to pick from, with the step's figures of one sort. */
  picker(sort: Sort, onPick: (mention: string) => void): ComponentChildren;
}

export interface Kind<Check extends Json = Json> {
  /** A check that has this field is of this kind. */
  key: string;
  name: string;
  /** If this is set, the question can be asked only in these views. */
  views?: string[];
  /** If this is true, the teacher's selection is removed, because it would reveal the answer. */
  hidesSelection?: boolean;
  /** If this is true, the figure in the check is a target to reach, and so it stays visible. */
  isTarget?: boolean;
  /** If this is true, the last reply counts instead of the first. */
  isRevisable?: boolean;
  /** If this is true, the reply gets no mark and does not count towards the score. */
  isForTeacher?: boolean;
  /** If this is true, marking a reply needs the step's sequence. */
  readsSequence?: boolean;
  /** These fields of the check decide the mark. The other fields are only wording. */
  decidingFields: string[];
  /** An author gives an expected mistake in this field, if the kind allows that. */
  mistakeField?: string;
  /** This is shown after a wrong first try, if the author wrote no hint. */
  hint?: string;
  blank: Check;
  /** Throws an error if a check is not valid. */
  read(fields: Fields): void;
  /** Returns the fields that may mention figures, and the sort of figure that each one needs. */
  templates(check: Check): [field: string, text: string, sort?: Sort][];
  mark(check: Check, reply: string, marking: Marking): Promise<Mark>;
  /** Returns a sentence that says how precise a reply must be. */
  precision?(check: Check): string;
  /** Returns the right answer in words, for a step that has no explanation. */
  solution?(check: Check, known: Known): string;
  Reply(props: ReplyProps<Check>): ComponentChildren;
  Form(props: FormProps<Check>): ComponentChildren;
}
