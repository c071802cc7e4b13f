// The state of playback: the current step, the progress of its motion, and whether it is playing.

import { useEffect, useState } from "preact/hooks";
import type { LetterStory } from "../../engine/types";
import { isTypingLetters } from "../../state/letters";
import { captionOf } from "./captions";
import { durationOf } from "./moment";

/** While playing, a step stays long enough for its caption to be read. */
const READING_MS_PER_CHARACTER = 45;
const LEAST_REST_MS = 900;

interface Position {
  story: LetterStory;
  index: number;
  /** At 0 the picture is that of the previous step, and at 1 it is that of this step. */
  progress: number;
  isPlaying: boolean;
}

export interface Playback extends Omit<Position, "story"> {
  lastIndex: number;
  /** Stops playing and shows a step. The change is animated only if it is the next step. */
  show(index: number): void;
  play(): void;
  /** Pauses after the current step has finished moving, so that the count stops on a real size. */
  pause(): void;
  replay(): void;
}

const prefersReducedMotion = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

/** A user who is typing wants to see the result of each key, so the animation starts at its end. */
function opening(story: LetterStory, isSubject: boolean): Position {
  const isPlaying = isSubject && !isTypingLetters.peek() && !prefersReducedMotion();
  return { story, index: isPlaying ? 0 : story.steps.length - 1, progress: 1, isPlaying };
}

export function usePlayback(story: LetterStory, isSubject: boolean): Playback {
  const [stored, setPosition] = useState(() => opening(story, isSubject));
  const position = stored.story === story ? stored : opening(story, isSubject);
  if (position !== stored) setPosition(position);
  const { index, progress, isPlaying } = position;
  const lastIndex = story.steps.length - 1;
  const isMoving = progress < 1;

  const moveTo = (next: number, keepsPlaying: boolean) =>
    setPosition({
      story,
      index: next,
      progress: next === index + 1 && !prefersReducedMotion() ? 0 : 1,
      isPlaying: keepsPlaying && next < lastIndex,
    });

  useEffect(() => {
    if (!isMoving) return;
    const start = performance.now();
    const duration = durationOf(story, index);
    const advance = () => {
      const reached = Math.min(1, (performance.now() - start) / duration);
      // A frame may still arrive after the user has gone to another step.
      setPosition((now) => (now.index === index && now.progress < 1 ? { ...now, progress: reached } : now));
      frame = requestAnimationFrame(advance);
    };
    let frame = requestAnimationFrame(advance);
    return () => cancelAnimationFrame(frame);
  }, [story, index, isMoving]);

  useEffect(() => {
    if (!isPlaying || isMoving) return;
    const reading = READING_MS_PER_CHARACTER * captionOf(story, index).length;
    const rest = Math.max(LEAST_REST_MS, reading - (prefersReducedMotion() ? 0 : durationOf(story, index)));
    const timer = setTimeout(() => moveTo(index + 1, true), rest);
    return () => clearTimeout(timer);
  }, [story, index, isMoving, isPlaying]);

  const replay = () => moveTo(0, !prefersReducedMotion());
  return {
    index,
    progress,
    isPlaying,
    lastIndex,
    show: (next) => moveTo(next, false),
    play() {
      if (isMoving && index < lastIndex) setPosition({ ...position, isPlaying: true });
      else moveTo(index === lastIndex ? 0 : index + 1, true);
    },
    pause: () => setPosition((now) => ({ ...now, isPlaying: false })),
    replay,
  };
}
