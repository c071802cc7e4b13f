// What the page knows of the learning management system, when it runs from a SCORM package.

import { signal } from "@preact/signals";

export interface HostStatus {
  /** This is true once the host has accepted the latest score. */
  isSent: boolean;
  problem?: string;
}

/** This is undefined unless the page runs from a SCORM package. */
export const hostStatus = signal<HostStatus | undefined>(undefined);

/**
 * This is the student whom a SCORM host has named. Students who share a computer then have separate answers.
 */
export const learner = signal<{ id: string; name: string } | undefined>(undefined);
