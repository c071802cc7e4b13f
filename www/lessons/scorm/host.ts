// Talks to a learning management system (the host) through the API of the SCORM 1.2 Run-Time Environment.

interface Api {
  LMSInitialize(empty: ""): string | boolean;
  LMSFinish(empty: ""): string | boolean;
  LMSCommit(empty: ""): string | boolean;
  LMSGetValue(element: string): string;
  LMSSetValue(element: string, value: string): string | boolean;
  LMSGetLastError(): string;
  LMSGetErrorString(code: string): string;
}

/**
 * Finds the object named `API`, which the host puts on a parent window or on the window that opened this one.
 */
function findApi(start: Window | null): Api | undefined {
  for (let frame = start; frame; frame = frame.parent === frame ? null : frame.parent) {
    try {
      const api = (frame as Window & { API?: Api }).API;
      if (api) return api;
    } catch {
      // A window of another origin cannot be read, but its parent may be readable.
    }
  }
  return undefined;
}

export class Host {
  readonly #api: Api;

  /** Returns `undefined` if the package was opened outside a course. */
  static connect(): Host | undefined {
    const api = findApi(window) ?? findApi(window.opener);
    return api && String(api.LMSInitialize("")) === "true" ? new Host(api) : undefined;
  }

  private constructor(api: Api) {
    this.#api = api;
  }

  #check(result: string | boolean, what: string): void {
    if (String(result) === "true") return;
    throw new Error(`It refused ${what}: ${this.#api.LMSGetErrorString(this.#api.LMSGetLastError())}.`);
  }

  get(element: string): string {
    return String(this.#api.LMSGetValue(element) ?? "");
  }

  set(element: string, value: string): void {
    this.#check(this.#api.LMSSetValue(element, value), element);
  }

  commit(): void {
    this.#check(this.#api.LMSCommit(""), "to save");
  }

  finish(): void {
    this.#api.LMSFinish("");
  }
}
