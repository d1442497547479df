const ONE = 1n << 55n;
/** What old tools wrote for 1.0.0.0. */
const OLD_ONES = [1n, 1n << 28n];

/** As decimal text, since it does not fit a number. What is not a version is 0. */
export function rawVersion(text: string | undefined): string {
  const trimmed = text?.trim() ?? '';
  if (!/^(-?\d+|0x[\da-f]+)$/i.test(trimmed)) return '0';
  return BigInt.asIntN(64, BigInt(trimmed)).toString();
}

export function versionValue(raw: string): bigint {
  const value = BigInt.asUintN(64, BigInt(raw));
  return OLD_ONES.includes(value) ? ONE : value;
}

export function versionText(raw: string): string {
  const value = versionValue(raw);
  return [value >> 55n, (value >> 47n) & 0xffn, (value >> 31n) & 0xffffn, value & 0x7fffffffn].join('.');
}
