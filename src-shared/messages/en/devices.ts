export const devices = {
  integrations: {
    intro:
      'Other programs use a key to reach the store’s server, and hear of changes through a webhook.',
    keys: 'API keys',
    newKey: 'New key',
    everything: 'Every scope',
    revokeConsequence: 'Whatever uses this key stops working at once.',
    webhooks: 'Webhooks',
    webhook: 'Webhook',
    newWebhook: 'New webhook',
    on: 'Send these events',
    off: 'Off',
    test: 'Send a test',
    deleteConsequence: 'Events that are waiting for it will not be sent.',
    secret: 'Secret',
    secretAdvice: 'Copy it now. It is not shown again.',
    copy: 'Copy',
    copied: 'Copied',
    copyByHand: 'It could not be copied. Select it and copy it by hand.',
  },
  deliveries: {
    title: 'Latest deliveries',
    again: 'Send again',
    PENDING: 'Waiting',
    DELIVERED: 'Delivered',
    FAILED: 'Failed',
  },
  ticketKinds: {
    added: 'ADDED',
    voided: 'VOIDED',
    cancelled: 'CANCELLED',
    changed: 'CHANGED',
  },
  stations: {
    new: 'New station',
    empty: 'No stations',
    emptyAdvice:
      'A station, such as the bar or the grill, sees and prints only its own categories.',
    deleteConsequence: 'Its screens and printers take the whole kitchen’s tickets instead.',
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
    toPay: 'To pay now',
    close: 'Close the customer display',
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
    device: 'USB or parallel cable',
    system: 'Installed on this computer',
    serial: 'Serial port',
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
    noAccess:
      'This computer’s user is not allowed to use it. On Linux, add the user to the groups lp and dialout, then log in again.',
    inUse: 'Another program is using it. Close that program.',
    noSerialSupport:
      'This copy of Evertill was installed without serial ports. Install it again, or add the printer to the system and choose it there.',
  },
  flowControls: {
    none: 'None',
    hardware: 'Hardware (RTS/CTS)',
    software: 'Software (XON/XOFF)',
  },
  computer: {
    startWithIt: 'Start Evertill when this computer starts',
    version: 'Evertill {version}',
    check: 'Check for an update',
    isLatest: 'This is the latest version.',
    installsLater:
      'Version {version} is ready. It installs by itself when no shift is open and the till is not in use.',
    waitsForYou: 'Version {version} is ready, but cannot install by itself on this computer.',
    installNow: 'Install now',
    installing: 'Installing…',
    installTitle: 'Install version {version}?',
    installConsequence:
      'The till backs itself up, closes and opens again. It cannot sell or serve other screens meanwhile. An open shift and the order on the screen are kept.',
    saveSupportFile: 'Save a support file',
    supportFileHint:
      'It holds versions, the log, and the state of sync and printing. It holds no names, amounts or secrets.',
  },
};
