/** A name that is one plain file on every system. */
export function safeFileName(name: string): string {
  const safe = name
    .replace(/[^\p{L}\p{M}\p{N} _&,'().-]+/gu, '_')
    .slice(0, 60)
    .replace(/^[ .-]+|[ .]+$|[\ud800-\udbff]$/g, '')
  return /^(con|prn|aux|nul|(com|lpt)[\d¹²³]|) *(\.|$)/i.test(safe) ? `_${safe}` : safe
}
