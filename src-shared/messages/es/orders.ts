// Model-translated from the English.
export const orders = {
  status: {
    RECEIVED: 'Recibido',
    CONFIRMED: 'Confirmado',
    PREPARING: 'En preparación',
    READY: 'Listo',
    ON_THE_WAY: 'En camino',
    COMPLETED: 'Completado',
    CANCELLED: 'Anulado',
    REFUNDED: 'Reembolsado',
  },
  moves: {
    CONFIRMED: 'Confirmar',
    PREPARING: 'Preparar',
    READY: 'Listo',
    ON_THE_WAY: 'Despachar',
    COMPLETED: 'Completar',
  },
  kitchen: {
    empty: 'Nada que preparar',
    emptyAdvice: 'Los pedidos aparecen aquí en cuanto se pagan o se envían.',
    viewOnly: 'Un encargado hace avanzar los pedidos. Aquí puedes verlos.',
    minutes: '{minutes} min',
    hours: '{hours} h',
    dueIn: 'en {minutes} min',
    recall: 'Deshacer {number}',
    soundOn: 'Con sonido',
    soundOff: 'Activar sonido',
    allDay: 'Por preparar',
    upcoming: 'Más tarde',
    whole: 'Toda la cocina',
  },
  history: {
    show: 'Qué pedidos mostrar',
    all: 'Todos',
    unpaid: 'Por pagar',
    flagged: 'Alertas',
    empty: 'No hay pedidos aquí',
    allAdvice: 'Aquí aparecen todas las ventas que registras.',
    unpaidAdvice: 'Los pedidos enviados con “Pagar luego” esperan aquí hasta que se pagan.',
    flaggedAdvice: 'Una venta en conflicto con lo hecho en otra caja se conserva y aparece aquí.',
    tally_one: '{number} pedido · {total}',
    tally_many: '{number} de pedidos · {total}',
    tally_other: '{number} pedidos · {total}',
    newer: 'Pedidos más recientes',
    older: 'Pedidos anteriores',
    detail: 'Detalles del pedido',
    resume: 'Añadir o cobrar',
    timeline: 'Historial',
    late: 'Esto llegó de otra caja cuando el pedido ya había avanzado.',
    reachedServer: 'Llegó al servidor: {time}',
    cancel: 'Anular pedido',
    cancelTitle: '¿Anular el pedido {number}?',
    search: 'Número, nombre o importe',
    searchAdvice:
      'Prueba con parte de un número o un nombre, el total u otro día. También puedes escanear el ticket.',
    refunds: 'Reembolsos',
    refundsAdvice:
      'Abre un pedido pagado y toca Reembolso. Los reembolsos pendientes aparecen aquí primero.',
    showAll: 'Mostrar todos',
    partlyPaid: 'Pago parcial',
    refundWaiting: 'Reembolso pendiente',
    partlyRefunded: 'Reembolso parcial',
    void: 'Anular artículos',
    voidTitle: 'Anular artículos del pedido enviado',
    voided: 'Anulado por {name}, {amount}: {reason}',
    markReviewed: 'Marcar como revisado',
    cancelPaid: 'Ya hay un pago de {amount}. Anular el pedido no lo devuelve: reembólsalo después.',
    recalled: 'Devuelto a «{status}»',
    linesMade: 'Preparado: {names}',
  },
  flags: {
    double_booked:
      'Dos cajas reservaron la misma hora ({subject}). Se conservan las dos citas: mueve una.',
    booking_overtaken:
      'Una caja cambió esta cita después de que otra la cobrara, la anulara o la marcara como ausencia. El cambio no se aplicó.',
    credit_overspent:
      'Este saldo a favor también se gastó en otra caja. El saldo del cliente es negativo.',
    package_overused:
      'Esta visita de {subject} también se usó en otra caja, o ya se había reembolsado.',
    price_changed:
      '{subject} ya tenía otro precio cuando se sincronizó esta venta. Se mantiene el precio cobrado.',
    item_removed:
      '{subject} ya se había eliminado cuando se sincronizó esta venta. La venta se mantiene.',
    total_differs: 'La caja mostró un total distinto de la suma de estas líneas.',
    number_reused: 'Otra venta tiene el mismo número de ticket. Se conservan las dos.',
    not_permitted: '{subject} ya no tenía permiso para hacer esto cuando se sincronizó.',
    other_currency: 'Esta venta está en una moneda distinta a la de la tienda.',
    unknown: 'El servidor puso una alerta en este pedido. Actualiza Evertill para ver el motivo.',
    paid_and_cancelled: 'Este pedido se anuló, pero se cobró dinero que no se ha reembolsado.',
    over_refunded: 'Algo se reembolsó dos veces, probablemente en dos cajas.',
    refund_rejected: 'Un reembolso se pagó en una caja y se rechazó en otra.',
    invoiced_twice: 'Dos cajas emitieron cada una su factura para este pedido.',
    added_to_closed:
      'Una caja añadió artículos mientras otra cancelaba o reembolsaba el pedido. No se han cobrado.',
    changed_after_invoice:
      'Otra caja cambió el pedido después de facturarlo. La factura queda como se emitió.',
    overpaid:
      'Se ha pagado más que el total, en dos cajas o como anticipo. Reembolsa la diferencia.',
  },

  invoice: {
    title: 'Factura',
    buyer: 'Comprador',
    issue: 'Emitir factura',
    netAt: 'Base imponible {percent}%',
    consequence: 'La factura recibe el siguiente número y después no se puede modificar.',
    noTaxNumber:
      'La tienda aún no tiene identificación fiscal. Un administrador puede añadirla en Gestión, Tienda.',
    simplified: 'Factura simplificada',
  },

  refund: {
    title: 'Reembolso',
    named: 'Reembolso de {amount}',
    upTo: 'Reembolsar hasta {amount}',
    giveBack: 'Reembolsar {amount}',
    requestOnly: 'Solo solicitar',
    method: 'Forma de reembolso',
    restock: 'Devolver los artículos al stock',
    approve: 'Aprobar',
    reject: 'Rechazar',
    payOut: 'Pagar reembolso',
    slip: 'Ticket de reembolso',
    moreThanMethod: 'De lo que queda por devolver, solo {amount} se pagó con {method}.',
  },

  refundExtents: {
    everything: 'Todo',
    lines: 'Algunos artículos',
    amount: 'Un importe',
  },

  refundReasons: {
    CUSTOMER_REQUEST: 'Lo pidió el cliente',
    QUALITY_ISSUE: 'Problema de calidad',
    DUPLICATE_ORDER: 'Pedido duplicado',
    OTHER: 'Otro',
  },

  refundStatuses: {
    PENDING: 'Solicitado',
    APPROVED: 'Aprobado',
    REJECTED: 'Rechazado',
    PROCESSED: 'Pagado',
  },
};
