// Model-translated from the English.
export const devices = {
  integrations: {
    intro:
      'Otros programas usan una clave para acceder al servidor y reciben los cambios por un webhook.',
    keys: 'Claves de API',
    newKey: 'Nueva clave',
    everything: 'Todos los permisos',
    revokeConsequence: 'Lo que use esta clave dejará de funcionar al instante.',
    webhooks: 'Webhooks',
    webhook: 'Webhook',
    newWebhook: 'Nuevo webhook',
    on: 'Enviar estos eventos',
    off: 'Desactivado',
    test: 'Enviar una prueba',
    deleteConsequence: 'Los eventos en espera no se enviarán.',
    secret: 'Secreto',
    secretAdvice: 'Cópialo ahora. No se volverá a mostrar.',
    copy: 'Copiar',
    copied: 'Copiado',
    copyByHand: 'No se pudo copiar. Selecciónalo y cópialo a mano.',
  },
  deliveries: {
    title: 'Últimos envíos',
    again: 'Reenviar',
    PENDING: 'En espera',
    DELIVERED: 'Entregado',
    FAILED: 'Fallido',
  },
  ticketKinds: {
    added: 'AÑADIDO',
    voided: 'ANULADO',
    cancelled: 'CANCELADO',
    changed: 'MODIFICADO',
  },
  stations: {
    new: 'Nuevo puesto',
    empty: 'No hay puestos',
    emptyAdvice: 'Un puesto, como la barra o la parrilla, solo ve e imprime sus categorías.',
    deleteConsequence: 'Sus pantallas e impresoras recibirán las comandas de toda la cocina.',
  },
  tablets: {
    intro:
      'Cualquier tableta de la red de la tienda puede mostrar las comandas o avisar a los clientes de lo que está listo. Las sirve esta caja, sin internet.',
    turnOn: 'Activar pantallas',
    turnOff: 'Desactivar pantallas',
    servedAt: 'Las pantallas se abren en {address}',
    notServed: 'No se pueden servir las pantallas. Revisa la red de la caja y vuelve a activarlas.',
    add: 'Añadir pantalla',
    shows: 'Muestra',
    guests: 'En preparación y listos, para clientes',
    showCode: 'Mostrar su código',
    pairAdvice:
      'Escanéalo con la tableta, o abre {address} en ella y escribe el código. Sirve una vez, durante 15 minutos.',
    qrCode: 'Código QR',
    notPaired: 'Aún sin vincular',
    revokeConsequence: 'Deja de mostrar pedidos al instante y necesitará un código nuevo.',
    pairTitle: 'Vincula esta pantalla',
    pairIntro: 'En la caja, un encargado obtiene un código en Pantallas de cocina.',
    pair: 'Vincular',
    stale:
      'La caja no responde, así que esta pantalla puede estar desactualizada. Sigue intentándolo.',
    noAnswer: 'La caja no respondió. Inténtalo de nuevo.',
  },
  display: {
    open: 'Abrir la pantalla del cliente',
    welcome: 'Le damos la bienvenida',
    thanks: 'Gracias',
    toPay: 'A pagar ahora',
    close: 'Cerrar la pantalla del cliente',
  },
  printers: {
    new: 'Nueva impresora',
    empty: 'No hay impresoras',
    emptyAdvice: 'Añade una impresora de tickets o de cocina, en red o conectada a esta caja.',
    deleteConsequence: 'Lo que esté en espera no se imprimirá.',
  },
  transports: {
    network: 'Red',
    device: 'Cable USB o paralelo',
    system: 'Instalada en este equipo',
    serial: 'Puerto serie',
  },
  receiptRules: {
    everySale: 'En cada venta',
    onRequest: 'Cuando se pidan',
    never: 'No en esta impresora',
  },
  printerProblems: {
    unreachable: 'No se puede conectar. Comprueba que esté encendida y conectada.',
    silent: 'Ha dejado de responder. Apágala y enciéndela.',
    noPaper: 'No tiene papel.',
    coverOpen: 'La tapa está abierta.',
    fault: 'La impresión se interrumpió. Busca un atasco e inténtalo de nuevo.',
    noAccess:
      'El usuario de este ordenador no tiene permiso para usarla. En Linux, añádelo a los grupos lp y dialout y vuelve a iniciar sesión.',
    inUse: 'Otro programa la está usando. Cierra ese programa.',
    noSerialSupport:
      'Esta copia de Evertill se instaló sin puertos serie. Instálala de nuevo, o añade la impresora al sistema y elígela allí.',
  },
  flowControls: {
    none: 'Ninguno',
    hardware: 'Hardware (RTS/CTS)',
    software: 'Software (XON/XOFF)',
  },
  computer: {
    startWithIt: 'Abrir Evertill al encender este ordenador',
    version: 'Evertill {version}',
    check: 'Buscar una actualización',
    isLatest: 'Esta es la última versión.',
    installsLater:
      'La versión {version} está lista. Se instala sola cuando no hay un turno abierto y la caja no está en uso.',
    waitsForYou:
      'La versión {version} está lista, pero no puede instalarse sola en este ordenador.',
    installNow: 'Instalar ahora',
    installing: 'Instalando…',
    installTitle: '¿Instalar la versión {version}?',
    installConsequence:
      'La caja hace una copia de seguridad, se cierra y vuelve a abrirse. Mientras tanto no puede vender ni atender a otras pantallas. El turno abierto y el pedido en pantalla se conservan.',
    saveSupportFile: 'Guardar un archivo de soporte',
    supportFileHint:
      'Contiene las versiones, el registro y el estado de la sincronización y la impresión. No contiene nombres, importes ni secretos.',
  },
};
