// Model-translated from the English.
export const orders = {
  status: {
    RECEIVED: 'Modtaget',
    CONFIRMED: 'Bekræftet',
    PREPARING: 'Tilberedes',
    READY: 'Klar',
    ON_THE_WAY: 'På vej',
    COMPLETED: 'Afsluttet',
    CANCELLED: 'Annulleret',
    REFUNDED: 'Refunderet',
  },
  moves: {
    CONFIRMED: 'Bekræft',
    PREPARING: 'Start',
    READY: 'Meld klar',
    ON_THE_WAY: 'Send ud',
    COMPLETED: 'Afslut',
  },
  kitchen: {
    empty: 'Intet at tilberede',
    emptyAdvice: 'Ordrer vises her, så snart de er betalt eller sendt.',
    viewOnly: 'En leder flytter ordrerne videre. Du kan følge dem her.',
    minutes: '{minutes} min.',
    hours: '{hours} t.',
    dueIn: 'om {minutes} min',
    recall: 'Fortryd {number}',
    soundOn: 'Lyd er til',
    soundOff: 'Slå lyd til',
    allDay: 'Skal laves',
    upcoming: 'Senere',
    whole: 'Hele køkkenet',
  },
  history: {
    show: 'Hvilke ordrer der vises',
    all: 'Alle',
    unpaid: 'Ubetalte',
    flagged: 'Markeret',
    empty: 'Ingen ordrer her',
    allAdvice: 'Alle salg, du slår ind, vises her.',
    unpaidAdvice: 'Ordrer, der er sendt med “Betal senere”, venter her, til de er betalt.',
    flaggedAdvice:
      'Et salg, der er i konflikt med noget fra en anden kasse, beholdes og vises her.',
    tally_one: '{number} ordre · {total}',
    tally_other: '{number} ordrer · {total}',
    newer: 'Nyere ordrer',
    older: 'Ældre ordrer',
    detail: 'Ordredetaljer',
    resume: 'Tilføj eller betal',
    timeline: 'Tidslinje',
    late: 'Dette kom fra en anden kasse, efter at ordren var gået videre.',
    reachedServer: 'Nåede serveren {time}',
    cancel: 'Annuller ordre',
    cancelTitle: 'Annuller ordre {number}?',
    search: 'Nummer, navn eller beløb',
    searchAdvice:
      'Prøv med en del af et nummer eller navn, totalen eller en anden dag. Du kan også scanne kvitteringen.',
    refunds: 'Refunderet',
    refundsAdvice:
      'Åbn en betalt ordre, og tryk på Refundering. Refunderinger, der venter på nogen, står øverst her.',
    showAll: 'Vis alle',
    partlyPaid: 'Delvist betalt',
    refundWaiting: 'Refundering venter',
    partlyRefunded: 'Delvist refunderet',
    void: 'Makuler',
    voidTitle: 'Makuler varer på den sendte ordre',
    voided: 'Makuleret af {name}, {amount}: {reason}',
    markReviewed: 'Marker som gennemset',
    cancelPaid:
      'Der er betalt {amount}. Annullering giver ikke pengene tilbage: Refunder dem bagefter.',
    recalled: 'Kaldt tilbage til “{status}”',
    linesMade: 'Lavet: {names}',
  },
  flags: {
    double_booked:
      'To kasser har booket samme tid ({subject}). Begge aftaler beholdes: Flyt den ene.',
    booking_overtaken:
      'Én kasse ændrede aftalen, efter at en anden havde afregnet den, annulleret den eller markeret den som udeblivelse. Ændringen er ikke gennemført.',
    credit_overspent:
      'Tilgodehavendet er også brugt på en anden kasse. Kundens saldo er under nul.',
    package_overused:
      'Dette besøg fra {subject} er også brugt på en anden kasse eller var refunderet.',
    price_changed:
      '{subject} havde fået ny pris, da salget blev synkroniseret. Den opkrævede pris gælder.',
    item_removed: '{subject} var slettet, da salget blev synkroniseret. Salget gælder.',
    total_differs: 'Kassen viste en anden total end summen af disse linjer.',
    number_reused: 'Et andet salg har samme kvitteringsnummer. Begge beholdes.',
    not_permitted: '{subject} havde ikke længere ret til dette, da det blev synkroniseret.',
    other_currency: 'Salget er i en anden valuta end butikkens.',
    unknown: 'Serveren har markeret ordren. Opdater Evertill for at se hvorfor.',
    paid_and_cancelled:
      'Ordren er annulleret, men der er modtaget penge for den, som ikke er refunderet.',
    over_refunded: 'Noget er refunderet to gange, sandsynligvis på to kasser.',
    refund_rejected: 'En refundering blev udbetalt på én kasse og afvist på en anden.',
    invoiced_twice: 'To kasser har hver udstedt en faktura for ordren.',
    added_to_closed:
      'Én kasse tilføjede varer, mens en anden annullerede eller refunderede ordren. De er ikke opkrævet.',
    changed_after_invoice:
      'En anden kasse ændrede ordren, efter den blev faktureret. Fakturaen står som udstedt.',
    overpaid:
      'Der er betalt mere end totalen, på to kasser eller som depositum. Refundér forskellen.',
  },

  invoice: {
    title: 'Faktura',
    buyer: 'Køber',
    issue: 'Udsted faktura',
    netAt: 'Momsgrundlag {percent} %',
    consequence: 'Fakturaen får det næste nummer og kan ikke ændres bagefter.',
    noTaxNumber:
      'Butikken har ikke et momsnummer endnu. En administrator kan tilføje det under Kontor, Butik.',
    simplified: 'Forenklet faktura',
  },

  refund: {
    title: 'Refundering',
    named: 'Refundering af {amount}',
    upTo: 'Refunder op til {amount}',
    giveBack: 'Giv {amount} tilbage',
    requestOnly: 'Anmod kun',
    method: 'Giv tilbage via',
    restock: 'Læg varerne tilbage på lager',
    approve: 'Godkend',
    reject: 'Afvis',
    payOut: 'Udbetal',
    slip: 'Refunderingskvittering',
    moreThanMethod: 'Af det, der kan gives tilbage, er kun {amount} betalt med {method}.',
  },

  refundExtents: {
    everything: 'Alt',
    lines: 'Nogle varer',
    amount: 'Et beløb',
  },

  refundReasons: {
    CUSTOMER_REQUEST: 'Kundens ønske',
    QUALITY_ISSUE: 'Kvalitetsproblem',
    DUPLICATE_ORDER: 'Slået ind to gange',
    OTHER: 'Andet',
  },

  refundStatuses: {
    PENDING: 'Anmodet',
    APPROVED: 'Godkendt',
    REJECTED: 'Afvist',
    PROCESSED: 'Udbetalt',
  },
};
