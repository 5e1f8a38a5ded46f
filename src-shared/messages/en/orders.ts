export const orders = {
  status: {
    RECEIVED: 'Received',
    CONFIRMED: 'Confirmed',
    PREPARING: 'Preparing',
    READY: 'Ready',
    ON_THE_WAY: 'On the way',
    COMPLETED: 'Completed',
    CANCELLED: 'Cancelled',
    REFUNDED: 'Refunded',
  },
  moves: {
    CONFIRMED: 'Confirm',
    PREPARING: 'Start',
    READY: 'Mark ready',
    ON_THE_WAY: 'Send out',
    COMPLETED: 'Complete',
  },
  kitchen: {
    empty: 'Nothing to prepare',
    emptyAdvice: 'Orders appear here as soon as they are paid or sent.',
    viewOnly: 'A manager moves orders along. You can watch them here.',
    minutes: '{minutes} min',
    hours: '{hours} h',
    dueIn: 'in {minutes} min',
    recall: 'Recall {number}',
    soundOn: 'Sound is on',
    soundOff: 'Turn sound on',
    allDay: 'To make',
    upcoming: 'Later',
    whole: 'Whole kitchen',
  },
  history: {
    show: 'Which orders to show',
    all: 'All',
    unpaid: 'Unpaid',
    flagged: 'Flagged',
    empty: 'No orders here',
    allAdvice: 'Every sale that you ring up is listed here.',
    unpaidAdvice: 'Orders sent with “Pay later” wait here until they are paid.',
    flaggedAdvice: 'A sale that clashes with another till’s work is kept, and listed here.',
    tally_one: '{number} order · {total}',
    tally_other: '{number} orders · {total}',
    newer: 'Newer orders',
    older: 'Older orders',
    detail: 'Order details',
    resume: 'Add or pay',
    timeline: 'Timeline',
    late: 'This came from another till after the order had moved on.',
    reachedServer: 'Reached the server {time}',
    cancel: 'Cancel order',
    cancelTitle: 'Cancel order {number}?',
    search: 'Number, name or amount',
    searchAdvice:
      'Try part of a number or a name, the total, or another day. You can also scan the receipt.',
    refunds: 'Refunds',
    refundsAdvice:
      'Open a paid order and tap Refund. Refunds that wait for someone come first here.',
    showAll: 'Show all',
    partlyPaid: 'Partly paid',
    refundWaiting: 'Refund waiting',
    partlyRefunded: 'Partly refunded',
    void: 'Void',
    voidTitle: 'Void from the sent order',
    voided: 'Voided by {name}, {amount}: {reason}',
    markReviewed: 'Mark as reviewed',
    cancelPaid: '{amount} has been paid. Cancelling does not give it back: refund it afterwards.',
    recalled: 'Recalled to “{status}”',
    linesMade: 'Made: {names}',
  },
  flags: {
    double_booked:
      'Two tills booked the same time ({subject}). Both appointments are kept: move one.',
    booking_overtaken:
      'One till changed this appointment after another had checked it out, cancelled it or marked it missed. The change was not made.',
    credit_overspent:
      'This store credit was also spent on another till. The customer’s balance is below zero.',
    package_overused:
      'This visit from {subject} was also used on another till, or had been refunded.',
    price_changed:
      '{subject} had a new price by the time this sale synced. The price charged stands.',
    item_removed: '{subject} had been deleted by the time this sale synced. The sale stands.',
    total_differs: 'The till showed another total than these lines add up to.',
    number_reused: 'Another sale has the same receipt number. Both are kept.',
    not_permitted: '{subject} no longer had the right to do this by the time it synced.',
    other_currency: 'This sale is in another currency than the store’s.',
    unknown: 'The server flagged this order. Update Evertill to see why.',
    paid_and_cancelled:
      'This order was cancelled, but money was taken for it and has not been refunded.',
    over_refunded: 'Something was refunded twice, probably on two tills.',
    refund_rejected: 'A refund was paid out on one till and rejected on another.',
    invoiced_twice: 'Two tills each issued an invoice for this order.',
    added_to_closed:
      'One till added items while another cancelled or refunded this order. They have not been charged for.',
    changed_after_invoice:
      'Another till changed this order after it was invoiced. The invoice stands as issued.',
    overpaid:
      'More has been paid than the total, on two tills or as a deposit. Refund the difference.',
  },

  invoice: {
    title: 'Tax invoice',
    buyer: 'Buyer',
    issue: 'Issue invoice',
    netAt: 'Net at {percent}%',
    consequence: 'The invoice gets the next number, and cannot be changed afterwards.',
    noTaxNumber: 'The store has no tax number yet. An admin can add it under Manage, Store.',
    simplified: 'Simplified tax invoice',
  },

  refund: {
    title: 'Refund',
    named: 'Refund of {amount}',
    upTo: 'Refund up to {amount}',
    giveBack: 'Give back {amount}',
    requestOnly: 'Request only',
    method: 'Give back by',
    restock: 'Put the items back in stock',
    approve: 'Approve',
    reject: 'Reject',
    payOut: 'Pay out',
    slip: 'Refund receipt',
  },

  refundExtents: {
    everything: 'Everything',
    lines: 'Some items',
    amount: 'An amount',
  },

  refundReasons: {
    CUSTOMER_REQUEST: 'Customer asked',
    QUALITY_ISSUE: 'Quality problem',
    DUPLICATE_ORDER: 'Rung up twice',
    OTHER: 'Other',
  },

  refundStatuses: {
    PENDING: 'Requested',
    APPROVED: 'Approved',
    REJECTED: 'Rejected',
    PROCESSED: 'Paid out',
  },
};
