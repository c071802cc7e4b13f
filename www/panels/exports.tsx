import { state } from "../state/address";
import { fileStem } from "../state/names";
import { download } from "../ui/download";
import { Item } from "../ui/menu";

interface Props {
  /** What the file is called, after its sequence's name. */
  name: string;
  /** What the items say they save, if that is not the table on screen. */
  what?: string;
  write(asBed: boolean): Promise<Blob | string>;
}

/** The menu items that save a list as the engine writes it. */
export function ExportItems({ name, what, write }: Props) {
  return ["BED", "TSV"].map((format) => {
    const file = `${fileStem(state.value)} ${name}.${format.toLowerCase()}`;
    return (
      <Item key={format} action={async () => download(await write(format === "BED"), file)}>
        Save {what && `${what} `}as {format}
      </Item>
    );
  });
}
