import { state } from "../state/address";
import { fileStem } from "../state/names";
import { download } from "../ui/download";
import { Item } from "../ui/menu";

interface Props {
  /** The file's name is the sequence's name followed by this text. */
  name: string;
  /** The items use this to say what they save, if it is not the table on screen. */
  what?: string;
  write(asBed: boolean): Promise<Blob | string>;
}

/** The menu items that save a list in the formats that the engine writes. */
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
