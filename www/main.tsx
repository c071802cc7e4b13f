import { signal } from "@preact/signals";
import { render } from "preact";
import { App } from "./app";
import { downloadEngine } from "./engine/module";
import { keepOffline } from "./offline/register";
import { followAddress } from "./state/address";
import { PACKAGED_LESSON_ID } from "./state/class-files";
import { receiveFiles, receiveText } from "./state/intake";
import { openStore } from "./state/store";
import { recallSequenceFiles } from "./state/work-file";
import { messageOf } from "./ui/format";
import { printWhole } from "./ui/print";
import { Loading } from "./views/loading";

const root = document.getElementById("app") ?? document.body;

async function start() {
  const arrivedBytes = signal(0);
  // What is dropped or pasted during the download waits for the engine.
  let receiveEarlyInput = () => {};
  const onFiles = (files: File[]) => {
    receiveEarlyInput = () => receiveFiles(files);
  };
  const onText = (text: string) => {
    receiveEarlyInput = () => receiveText(text);
  };
  render(<Loading {...{ arrivedBytes, onFiles, onText }} />, root);
  await downloadEngine((bytes) => {
    arrivedBytes.value = bytes;
  });
  await openStore();
  recallSequenceFiles();
  followAddress();
  const packagedLesson = document.getElementById(PACKAGED_LESSON_ID)?.textContent;
  if (packagedLesson) await (await import("./lessons/scorm/run")).runPackagedLesson(packagedLesson);
  render(<App />, root);
  receiveEarlyInput();
  keepOffline();
  printWhole();
}

start().catch((error: unknown) => {
  render(
    <p role="alert" class="alert">
      The engine did not start. {messageOf(error)}
    </p>,
    root,
  );
});
