/** Each item counts for this many extra bytes, as even an empty file takes some time. */
const LEAST_WEIGHT = 1024;

/** Returns the function to call after each item. It calls `report` with the share of the bytes that is done. */
export function progressOver<Item>(
  items: Item[],
  sizeOf: (item: Item) => number,
  report: (share: number) => void,
): (done: Item) => void {
  const total = items.reduce((sum, item) => sum + sizeOf(item) + LEAST_WEIGHT, 0);
  let done = 0;
  report(0);
  return (item) => {
    done += sizeOf(item) + LEAST_WEIGHT;
    report(done / total);
  };
}
