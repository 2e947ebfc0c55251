// An editor on Windows may have saved a file again as UTF-16 or GBK.
import { analyse } from "chardet";

const ALLOWED = /^(ASCII|UTF-8|UTF-16.E|GB18030)$/;

export function decode(bytes) {
  const found = analyse(bytes).find(({ name }) => ALLOWED.test(name));
  return new TextDecoder(found?.name).decode(bytes);
}
