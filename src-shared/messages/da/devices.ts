// Model-translated from the English.
export const devices = {
  integrations: {
    intro:
      'Andre programmer bruger en nøgle til at nå butikkens server og hører om ændringer via en webhook.',
    keys: 'API-nøgler',
    newKey: 'Ny nøgle',
    everything: 'Alle rettigheder',
    revokeConsequence: 'Det, der bruger nøglen, holder straks op med at virke.',
    webhooks: 'Webhooks',
    webhook: 'Webhook',
    newWebhook: 'Ny webhook',
    on: 'Send disse hændelser',
    off: 'Slået fra',
    test: 'Send en test',
    deleteConsequence: 'Hændelser, der venter på den, bliver ikke sendt.',
    secret: 'Hemmelighed',
    secretAdvice: 'Kopiér den nu. Den vises ikke igen.',
    copy: 'Kopiér',
    copied: 'Kopieret',
    copyByHand: 'Den kunne ikke kopieres. Markér den, og kopiér selv.',
  },
  deliveries: {
    title: 'Seneste leveringer',
    again: 'Send igen',
    PENDING: 'Venter',
    DELIVERED: 'Leveret',
    FAILED: 'Mislykket',
  },
  ticketKinds: {
    added: 'TILFØJET',
    voided: 'SLETTET',
    cancelled: 'ANNULLERET',
    changed: 'ÆNDRET',
  },
  stations: {
    new: 'Ny station',
    empty: 'Ingen stationer',
    emptyAdvice: 'En station, fx baren eller grillen, ser og udskriver kun sine egne kategorier.',
    deleteConsequence: 'Dens skærme og printere får hele køkkenets boner i stedet.',
  },
  tablets: {
    intro:
      'Enhver tablet på butikkens netværk kan vise køkkenets boner eller fortælle gæsterne, hvad der er klar. Denne kasse betjener dem uden internet.',
    turnOn: 'Slå skærme til',
    turnOff: 'Slå skærme fra',
    servedAt: 'Skærme åbnes på {address}',
    notServed: 'Skærmene kan ikke betjenes. Tjek kassens netværk, og slå dem fra og til.',
    add: 'Tilføj en skærm',
    shows: 'Den viser',
    guests: 'I gang og klar, til gæster',
    showCode: 'Vis koden',
    pairAdvice:
      'Scan dette med tabletten, eller åbn {address} på den, og skriv koden. Den virker én gang inden for 15 minutter.',
    qrCode: 'QR-kode',
    notPaired: 'Ikke parret endnu',
    revokeConsequence: 'Den holder straks op med at vise ordrer og skal have en ny kode.',
    pairTitle: 'Par denne skærm',
    pairIntro: 'På kassen henter en leder en kode under Køkkenskærme.',
    pair: 'Par',
    stale: 'Kassen svarer ikke, så skærmen kan være forældet. Den prøver igen.',
    noAnswer: 'Kassen svarede ikke. Prøv igen.',
  },
  display: {
    open: 'Åbn kundedisplayet',
    welcome: 'Velkommen',
    thanks: 'Tak',
    toPay: 'At betale nu',
    close: 'Luk kundedisplayet',
  },
  printers: {
    new: 'Ny printer',
    empty: 'Ingen printere',
    emptyAdvice:
      'Tilføj en kvitterings- eller køkkenprinter, der er på netværket eller sluttet til kassen.',
    deleteConsequence: 'Det, der venter på den, bliver ikke udskrevet.',
  },
  transports: {
    network: 'Netværk',
    device: 'USB- eller parallelkabel',
    system: 'Installeret på denne computer',
    serial: 'Seriel port',
  },
  receiptRules: {
    everySale: 'Ved hvert salg',
    onRequest: 'Når der bedes om det',
    never: 'Ikke på denne printer',
  },
  printerProblems: {
    unreachable: 'Den kan ikke nås. Tjek, at den er tændt og tilsluttet.',
    silent: 'Den svarer ikke længere. Sluk og tænd den.',
    noPaper: 'Den er løbet tør for papir.',
    coverOpen: 'Låget er åbent.',
    fault: 'Udskriften blev afbrudt. Se efter papirstop, og prøv igen.',
    noAccess:
      'Computerens bruger har ikke lov til at bruge den. På Linux skal brugeren føjes til grupperne lp og dialout og logge ind igen.',
    inUse: 'Et andet program bruger den. Luk det program.',
    noSerialSupport:
      'Denne kopi af Evertill er installeret uden serielle porte. Installer den igen, eller føj printeren til systemet, og vælg den der.',
  },
  flowControls: {
    none: 'Ingen',
    hardware: 'Hardware (RTS/CTS)',
    software: 'Software (XON/XOFF)',
  },
  computer: {
    startWithIt: 'Start Evertill, når computeren starter',
    version: 'Evertill {version}',
    check: 'Søg efter en opdatering',
    isLatest: 'Dette er den nyeste version.',
    installsLater:
      'Version {version} er klar. Den installeres af sig selv, når ingen vagt er åben, og kassen ikke er i brug.',
    waitsForYou: 'Version {version} er klar, men kan ikke installere sig selv på denne computer.',
    installNow: 'Installer nu',
    installing: 'Installerer…',
    installTitle: 'Installer version {version}?',
    installConsequence:
      'Kassen tager en sikkerhedskopi, lukker og åbner igen. Imens kan den ikke sælge eller betjene andre skærme. En åben vagt og ordren på skærmen bevares.',
    saveSupportFile: 'Gem en supportfil',
    supportFileHint:
      'Den indeholder versioner, loggen og status for synkronisering og udskrivning. Den indeholder ingen navne, beløb eller hemmeligheder.',
  },
};
