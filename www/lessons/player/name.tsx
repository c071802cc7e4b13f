import type { Course } from "../../state/lesson";
import { read, remove, write } from "../../state/store";
import { ReplyForm } from "../checks/reply";

interface Props {
  course: Course;
  why: string;
  onName(name: string): void;
}

export function NameForm({ course, why, onName }: Props) {
  // A name is stored separately while it is being typed, because a partial name would choose a different
  // sequence.
  const key = `unsent-name/${course.progressId}`;
  const typed = read<string>(key) ?? "";
  const send = () => {
    onName(typed.trim());
    remove(key);
  };
  return (
    <>
      <p>{why}</p>
      <ReplyForm action="Go on" refusal={!typed.trim() && "Type your name first."} onSend={send}>
        <input
          aria-label="Your name"
          placeholder="your name"
          autocomplete="name"
          value={typed}
          onInput={(event) => write(key, event.currentTarget.value)}
        />
      </ReplyForm>
    </>
  );
}
