// An editor on Windows may have saved a file again as UTF-16 or GBK.
import { analyse } from "chardet";

const ALLOWED = /^(ASCII|UTF-8|UTF-16.E|GB18030)$/;

export function decode(bytes) {
  const { name } = analyse(bytes).find((found) => ALLOWED.test(found.name));
  return new TextDecoder(name).decode(bytes);
}
