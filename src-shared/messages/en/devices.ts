export const devices = {
  ticketKinds: {
    added: 'ADDED',
    voided: 'VOIDED',
    cancelled: 'CANCELLED',
  },
  stations: {
    new: 'New station',
    empty: 'No stations',
    emptyAdvice:
      'A station, such as the bar or the grill, sees and prints only its own categories.',
    deleteConsequence: 'Its screens show the whole kitchen instead, and its tickets stop printing.',
  },
  tablets: {
    intro:
      'Any tablet on the shop’s network can show the kitchen’s tickets, or tell guests what is ready. This till serves them, with no internet.',
    turnOn: 'Turn screens on',
    turnOff: 'Turn screens off',
    servedAt: 'Screens are served at {address}',
    notServed: 'Screens cannot be served. Check this till’s network, then turn them off and on.',
    add: 'Add a screen',
    shows: 'It shows',
    guests: 'Preparing and ready, for guests',
    showCode: 'Show its code',
    pairAdvice:
      'Scan this with the tablet, or open {address} on it and type the code. It works once, within 15 minutes.',
    qrCode: 'QR code',
    notPaired: 'Not paired yet',
    revokeConsequence: 'It stops showing orders at once, and needs a new code.',
    pairTitle: 'Pair this screen',
    pairIntro: 'On the till, a manager gets a code under Manage, Kitchen screens.',
    pair: 'Pair',
    stale: 'The till is not answering, so this screen may be out of date. It keeps trying.',
    noAnswer: 'The till did not answer. Try again.',
  },
  display: {
    open: 'Open the customer display',
    welcome: 'Welcome',
    thanks: 'Thank you',
    toPay: 'Left to pay',
  },
  printers: {
    new: 'New printer',
    empty: 'No printers',
    emptyAdvice:
      'Add a receipt or kitchen printer that is on the network or plugged in to this till.',
    deleteConsequence: 'Whatever is waiting for it will not be printed.',
  },
  transports: {
    network: 'Network',
    device: 'USB or serial cable',
    system: 'Installed on this computer',
  },
  receiptRules: {
    everySale: 'For every sale',
    onRequest: 'When asked for',
    never: 'Not on this printer',
  },
  printerProblems: {
    unreachable: 'It cannot be reached. Check that it is on and connected.',
    silent: 'It has stopped answering. Turn it off and on.',
    noPaper: 'It is out of paper.',
    coverOpen: 'Its cover is open.',
    fault: 'Printing broke off. Look for a jam, then try again.',
  },
};
