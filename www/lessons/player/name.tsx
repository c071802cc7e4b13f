import { read, remove, write } from "../../state/store";
import type { Course } from "../catalog";
import { ReplyForm } from "../checks/reply";

interface Props {
  course: Course;
  why: string;
  onName(name: string): void;
}

export function NameForm({ course, why, onName }: Props) {
  // Half a name must not be taken for the name, because it would choose a sequence.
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
