import { geneticCodes } from "../../engine/wasm/bitsperbase";

/** An option for each of NCBI's genetic codes. */
export const CodeOptions = () => (
  <>
    {geneticCodes().map(({ number, name }) => (
      <option key={number} value={number}>
        Code {number}: {name}
      </option>
    ))}
  </>
);
