/** These characters may be in a user's text, but not in XML. Section 2.2 of XML 1.0 lists the allowed ones. */
const NOT_IN_XML = /[\p{Cc}\p{Surrogate}\ufffe\uffff]/gu;

/** Replaces each character that XML cannot hold with a space. */
export const xmlSafe = (text: string) => text.replace(NOT_IN_XML, " ");
