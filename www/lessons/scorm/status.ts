import { signal } from "@preact/signals";

export interface HostStatus {
  /** The host has taken the latest score. */
  isSent: boolean;
  problem?: string;
}

/** It is undefined unless the page runs from a SCORM package. */
export const hostStatus = signal<HostStatus | undefined>(undefined);
