// Text as capital letters and digits, which no chat window changes. zlib carries a checksum.
import { deflate, inflate } from "pako";
import { base32 } from "rfc4648";

export const pack = (text) =>
  base32.stringify(deflate(new TextEncoder().encode(text)), { pad: false });

export function unpack(letters) {
  const bytes = inflate(base32.parse(letters, { loose: true }));
  return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
}
