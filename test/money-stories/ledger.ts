// A second set of books, kept from what the cashier typed and was shown. It uses none of the
// product's own sums.

export const sum = (rows, amountOf = (row) => row) =>
  rows.reduce((total, row) => total + amountOf(row), 0);

export class Ledger {
  /** What each method holds in all, by its name. */
  money = { Cash: 0, Card: 0, 'Store credit': 0 };
  tipsMinor = 0;
  /** What has left the shelf, in thousandths, by the item's id. */
  stock = new Map();
  /** The latest that the cashier knows of each payment, by its id. */
  payments = new Map();
  /** Cancelling has put these orders' stock back already. */
  cancelledIds = new Set();
  /** Z reports and invoices, as they were first printed. */
  issued = [];

  constructor({ cashRoundingMinor, cashRoundingTies }) {
    this.step = Math.max(1, cashRoundingMinor);
    this.tiesGoUp = cashRoundingTies === 'up';
  }

  changedHands({ method, billMinor, tipMinor }) {
    const amountMinor = Math.abs(billMinor + tipMinor);
    const rest = method === 'Cash' ? amountMinor % this.step : 0;
    const goesUp = rest * 2 > this.step || (rest * 2 === this.step && this.tiesGoUp);
    return Math.sign(billMinor + tipMinor) * (amountMinor - rest + (goesUp ? this.step : 0)) + 0;
  }

  /** Enters a payment, in the place of any earlier one with its id. Null takes it out. */
  setPayment(id, payment) {
    for (const [each, sign] of [
      [this.payments.get(id), -1],
      [payment, 1],
    ]) {
      if (!each) continue;
      this.money[each.method] += sign * this.changedHands(each);
      this.tipsMinor += sign * each.tipMinor;
    }
    this.payments.set(id, payment);
  }

  moveStock(itemId, thousandths) {
    this.stock.set(itemId, (this.stock.get(itemId) ?? 0) + thousandths);
  }
}
