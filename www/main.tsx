import { signal } from "@preact/signals";
import { render } from "preact";
import { App } from "./app";
import { downloadEngine } from "./engine/module";
import { keepOffline } from "./offline/register";
import { followAddress } from "./state/address";
import { receiveFiles, receiveText } from "./state/intake";
import { messageOf } from "./ui/format";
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
  followAddress();
  render(<App />, root);
  receiveEarlyInput();
  keepOffline();
}

start().catch((error: unknown) => {
  render(
    <p role="alert" class="alert">
      The engine did not start. {messageOf(error)}
    </p>,
    root,
  );
});
