/** Everything that is left to chance in one run, drawn from its seed. */
export function chanceFrom(seed) {
  let state = Math.imul(seed, 0x9e3779b1) >>> 0;
  // SplitMix32.
  const word = () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return (mixed ^ (mixed >>> 15)) >>> 0;
  };
  const random = () => word() / 2 ** 32;
  const between = (least, most) => least + Math.floor(random() * (most - least + 1));
  const hex = (length) => word().toString(16).padStart(8, '0').slice(0, length);
  return {
    random,
    between,
    happens: (share) => random() < share,
    pick: (values) => values[between(0, values.length - 1)],
    /** One key of `{ key: weight }`. */
    weighted(weights) {
      let left = random() * Object.values(weights).reduce((total, weight) => total + weight, 0);
      return Object.keys(weights).find((key) => (left -= weights[key]) < 0);
    },
    idAt(nowMs) {
      const time = nowMs.toString(16).padStart(12, '0');
      return `${time.slice(0, 8)}-${time.slice(8)}-7${hex(3)}-8${hex(3)}-${hex(4)}${hex(8)}`;
    },
  };
}
