/** Where Debian's ragout-examples has its strains and draft assemblies. */
export const RAGOUT = process.env.BPB_RAGOUT ?? "/usr/share/doc/ragout/examples";
