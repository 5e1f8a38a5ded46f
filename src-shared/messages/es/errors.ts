// Model-translated from the English.
export const errors = {
  invalid_input: '{field}: {problem}.',
  unknown_command: 'Esta pantalla pidió algo que la caja no puede hacer. Reinicia Evertill.',
  bad_request: 'La caja no pudo leer la solicitud. No se modificó nada.',
  unexpected: 'Algo salió mal y no se modificó nada. Inténtalo de nuevo.',
  foreign_page: 'Solo la página de Evertill puede usar esta caja.',
  stale_page: 'Abre la dirección que mostró Evertill al iniciarse. Cambia con cada inicio.',
  till_closed:
    'Evertill no está en marcha. Inícialo de nuevo: tus ventas y el pedido abierto están guardados.',
  already_running: 'Evertill ya está en marcha con esta carpeta de datos.',

  disk_full: 'El disco está lleno y no se guardó nada. Libera espacio e inténtalo de nuevo.',
  disk_error: 'No se pudo escribir en el disco. Comprueba que esté conectado y tenga espacio.',
  read_only:
    'Evertill no puede escribir en su carpeta de datos. Revisa los permisos de la carpeta.',
  not_a_folder: 'La ruta de la carpeta de datos lleva a un archivo. Elige una carpeta.',
  damaged_database:
    'El archivo de la base de datos está dañado o no es de Evertill. Se dejó como estaba.',
  database_busy: 'Otro programa está usando la base de datos. Ciérralo e inténtalo de nuevo.',
  newer_database:
    'Estos datos son de un Evertill más reciente y se dejaron como estaban. Actualiza Evertill.',

  already_set_up: 'Esta caja ya tiene una tienda.',
  store_incomplete:
    'La tienda no tiene sucursal o no puede cobrar en efectivo. Sincroniza e inténtalo de nuevo.',
  fixed_setting:
    'Una tienda conserva su moneda, su sucursal principal y su forma de pago en efectivo. No se pueden cambiar.',
  record_not_found: 'Eso ya no existe. Puede que se haya eliminado en otra caja.',
  order_not_found: 'Ese pedido no está en esta caja.',

  signed_out: 'Primero inicia sesión.',
  not_permitted: 'Eso debe hacerlo {role}.',
  wrong_pin: 'PIN incorrecto. Inténtalo de nuevo.',
  pin_throttled: 'Demasiados PIN incorrectos. Inténtalo de nuevo en {wait}.',
  pins_differ: 'Los dos PIN no coinciden.',
  last_owner: 'La tienda necesita al menos un propietario que pueda iniciar sesión.',
  above_own_role: 'No puedes asignar ni cambiar un rol superior al tuyo.',
  name_taken: 'Ya trabaja aquí alguien que se llama {name}. Añade una inicial.',

  wrong_recovery_code: 'Ese no es el código de recuperación de este propietario.',
  customer_blocked:
    'La ficha de {name} está bloqueada. Un encargado puede desbloquearla en Gestión, Clientes.',

  bad_phone:
    'El número de teléfono está incompleto. Si es de otro país, empieza con + y su prefijo.',
  phone_taken: '{name} ya tiene ese número de teléfono.',

  code_taken: '{name} ya tiene ese código.',
  not_a_picture: 'Ese archivo no es una imagen. Elige un archivo JPEG, PNG o WebP.',

  item_needs_price: 'El artículo necesita un precio.',
  variants_need_names: 'Dale a cada variante un nombre distinto, como Pequeño y Grande.',
  group_needs_choices: 'Añade al menos una opción y dale a cada una un nombre distinto.',
  minimum_out_of_reach: 'El mínimo no puede superar el máximo ni el número de opciones.',
  inclusive_and_compound:
    'Un impuesto no puede estar incluido en el precio y cobrarse además sobre otros impuestos.',
  unknown_tax: 'El impuesto “{tax}” no está entre los impuestos del pedido.',
  amount_too_large: 'El importe es demasiado alto.',
  more_than_sold: 'Eso es más de lo que queda en la línea.',

  item_unavailable: 'Ese artículo ya no está a la venta.',
  choose_variant: 'Elige una variante de {item}.',
  choice_unavailable: 'Una de esas opciones ya no se ofrece. Vuelve a añadir el artículo.',
  too_few_choices: '{group}: elige como mínimo {limit}.',
  too_many_choices: '{group}: elige como máximo {limit}.',
  too_many_lines: 'Un pedido admite hasta {limit} líneas. Cobra este y empieza otro.',
  too_many_discounts: 'Puede haber hasta {limit} descuentos. Quita uno primero.',
  quantity_too_large: 'Una línea admite una cantidad máxima de {limit}.',
  percent_above_100: 'Un descuento no puede superar el 100%.',
  empty_cart: 'Primero añade un artículo.',
  cart_changed: 'El pedido en pantalla estaba desactualizado. Revísalo e inténtalo de nuevo.',

  address_needed: 'Primero añade la dirección de envío.',
  total_changed: 'El importe a pagar ahora es {due}. No se cobró nada.',
  not_enough_cash: 'Eso es menos que el importe a pagar: {due}.',
  already_paid: 'Este pedido se pagó mientras tanto. No se cobró nada.',
  order_closed: 'Este pedido ya está pagado o anulado. Empieza uno nuevo.',
  invalid_move: 'El pedido está en el estado “{from}” y no puede pasar a “{to}”.',

  unknown_barcode:
    'Ningún artículo tiene el código {code}. Busca por nombre o añádelo como artículo libre.',
  bad_check_digit: 'La etiqueta está dañada o mal impresa. Escanéala de nuevo o pesa el artículo.',
  finish_item_first: 'Termina con el artículo en pantalla y vuelve a escanear.',
  sold_out: 'Artículo agotado: {item}.',
  weight_needed: 'Escribe el peso de {item}.',
  not_by_weight: '{item} no se vende por peso.',
  price_needed: 'Escribe un precio para {item}.',
  fixed_price: '{item} tiene precio fijo. Añade el artículo y cambia el precio en su línea.',
  quantity_needed: 'Escribe una cantidad mayor que cero.',
  amount_needed: 'Escribe un importe mayor que cero.',
  reason_needed: 'Indica el motivo.',
  too_many_parked: 'Se pueden retener hasta {limit} pedidos. Termina o vacía uno primero.',
  choose_discount: 'Elige un descuento.',
  unknown_discount: 'Ese descuento no existe o está desactivado.',
  discount_given: 'Ya se aplicó {name}.',
  discount_needs_line: '{name} es para una sola línea. Toca la línea y luego Descuento.',
  not_discountable: 'Ese descuento no se puede aplicar a {item}.',

  method_unavailable: 'Esa forma de pago está desactivada. Elige otra.',
  reference_needed: '{method} requiere una referencia.',
  bad_part: 'Una parte debe ser mayor que cero y no superar lo que queda por pagar: {due}.',
  implausible_amount: '{amount} es demasiado para este pedido. Revisa lo que escribiste.',
  void_below_paid:
    'El total quedaría por debajo de lo ya pagado. Termina de cobrar el pedido y luego haz un reembolso.',
  too_late_to_cancel: 'Un pedido con factura o reembolso no se puede anular. Haz un reembolso.',
  already_invoiced: 'Este pedido ya tiene factura.',
  not_invoiceable: 'Solo se puede facturar un pedido pagado.',
  more_than_paid: 'Eso es más de lo que queda de lo pagado.',
  nothing_to_refund: 'Elige qué reembolsar.',
  refund_of_open_bill:
    'Parte de este pedido está por pagar. Primero termina de cobrarlo o anúlalo.',
  refund_finished: 'Ese reembolso ya se pagó o se rechazó.',
  refund_not_approved: 'Ese reembolso aún no está aprobado.',
  shift_already_open:
    'Ya hay un turno abierto. Para aumentar su fondo de caja, usa Entrada de efectivo.',
  shift_closed: 'Ese turno ya está cerrado.',

  no_printer:
    'No hay ninguna impresora configurada. Un encargado puede añadirla en Gestión, Impresora.',

  bad_address: 'Eso no es una dirección de servidor. Debe parecerse a 192.168.1.10:8470.',
  needs_https: 'Un servidor fuera de la red de la tienda necesita una dirección https://.',
  server_unreachable: 'El servidor no respondió. Revisa la dirección y que esté en marcha.',
  not_a_server: 'Algo respondió en esa dirección, pero no es un servidor de Evertill.',
  server_busy: 'Demasiados intentos. Espera un minuto e inténtalo de nuevo.',
  wrong_pairing_code: 'Ese código es incorrecto, ya se usó o caducó. Pide uno nuevo.',
  other_store:
    'Ese código es de otra tienda. Para pasar esta caja a esa tienda, primero desconéctala.',
  other_currency: 'Esa tienda usa una moneda distinta a la de esta caja.',
  demo_stays_alone: 'Una demo no puede unirse a una tienda. Primero sal de la demo.',
  server_refused:
    'El servidor no lo permitió. Sincroniza y comprueba que esta caja siga vinculada.',
  already_connected: 'Esta caja ya tiene un servidor. Primero desconéctala.',
  own_till: 'Una caja no puede revocarse a sí misma. Usa Desconectar.',
  confirmation_needed: 'Escribe “{name}” para continuar.',

  sale_cannot_be_discarded: 'Una venta no se puede descartar.',
  too_late_to_recall: 'El pedido ya ha avanzado, así que no se puede deshacer.',
  station_only_serves:
    'Un puesto solo marca como listos sus artículos. Avanza el pedido desde el tablero de toda la cocina.',
  too_many_screens: 'Una caja admite como máximo {limit} pantallas. Revoca una primero.',
  screen_not_paired: 'Esta pantalla no está vinculada a la caja. Pide un código a un encargado.',
  too_many_printers: 'Una caja admite como máximo {limit} impresoras. Quita una primero.',
  finish_before_scanning: 'No se ha escaneado nada. Termina este paso o vuelve atrás primero.',
  shift_still_open: 'Cierra primero el turno de esta caja, para que tenga su informe Z.',
  order_already_sent:
    'El pedido ya se envió, así que sus impuestos no pueden cambiar. Cancélalo y regístralo de nuevo.',
  needs_server: 'Esto necesita un servidor. Aloja uno o conéctate a uno en Sincronización.',
  server_said: 'El servidor lo rechazó: {reason}',

  file_too_large: 'El archivo supera los {limit} MB. Divídelo e importa cada parte.',
  unzipped_too_large:
    'El libro ocupa más de {limit} MB al descomprimirse. Guarda solo la lista como CSV o divídelo.',
  too_many_rows: 'El archivo tiene más de {limit} filas. Divídelo e importa cada parte.',
  out_of_memory:
    'Eso necesita más memoria de la que Evertill puede usar. Prueba con un archivo más pequeño o con menos días.',
  empty_file: 'El archivo está vacío.',
  not_a_table:
    'Eso no es un archivo CSV, TSV ni xlsx. Ábrelo en una hoja de cálculo y guárdalo en uno de esos formatos.',
  old_workbook:
    'Es un archivo xls o un libro con contraseña. Guárdalo como xlsx o CSV, sin contraseña.',
  bad_workbook:
    'El archivo está dañado o no es un libro xlsx. Ábrelo en una hoja de cálculo y guárdalo como xlsx o CSV.',
  too_large_to_sync:
    'Es demasiado grande para sincronizarlo de una vez. Divídelo o quita algunas líneas, opciones o códigos de barras.',
  crowded_workbook: 'El libro contiene millones de textos o estilos. Guarda la lista como CSV.',
  far_cell:
    'Una hoja llega hasta la celda {cell} y es demasiado para leerla. Elimina lo que quede fuera de la lista o copia la lista a un libro nuevo.',
  too_many_sheets: 'El libro tiene más de {limit} hojas. Copia la lista a un libro nuevo.',
  too_much_text:
    'Las celdas contienen más de {limit} MB de texto en total. Elimina las columnas con textos muy largos o divide el archivo.',
  too_many_columns:
    'La línea {row} tiene más de {limit} columnas. Comprueba que cada fila esté en su propia línea.',
  request_too_large: 'Es demasiado para enviarlo de una vez.',
  open_quote:
    'La fila {row} tiene unas comillas que no se cierran. Puede que el archivo esté incompleto.',
  no_such_sheet: 'El archivo no tiene esa hoja. Tiene: {names}.',
  no_file_open: 'Vuelve a elegir el archivo.',
  import_running: 'Hay otra importación en curso. Inténtalo de nuevo cuando termine.',
  import_stopped: 'No se importó nada. {problem}',

  no_such_folder:
    'No hay ninguna carpeta “{folder}” que Evertill pueda abrir. Indica su ruta completa.',
  backup_folder_gone:
    'No se encuentra la carpeta de copias de seguridad {folder}. Conecta su disco o elige otra carpeta.',
  backup_folder_full:
    'No hay espacio para una copia de seguridad en {folder}. Libera espacio o elige otra carpeta.',
  backup_folder_closed:
    'Evertill no puede escribir en {folder}. Revisa sus permisos o elige otra carpeta.',
  backup_unverified:
    'Al leer la copia de seguridad, no coincidía con lo escrito, así que no se conservó. Puede que su disco esté fallando.',
  backup_missing: 'No hay ninguna copia de seguridad en {file}.',
  backup_damaged:
    'Esa copia de seguridad está dañada o no es de Evertill. No se modificó nada. Prueba con una anterior.',
  backup_of_another:
    'Esa copia de seguridad es de otra caja o tienda, y esta tiene sus propias ventas. No se modificó nada. Restáurala en una carpeta de datos vacía.',
  backup_of_till:
    'Esa copia de seguridad es de una caja, y estos datos son de un servidor. No se modificó nada.',
  backup_of_server:
    'Esa copia de seguridad es de un servidor, y estos datos son de una caja. No se modificó nada.',
  hosted_server_damaged:
    'La base de datos del servidor de esta caja está dañada. Restaura la última copia de seguridad para repararla.',
  demo_has_no_backups:
    'De la demo no se hacen copias de seguridad. De una tienda real sí, automáticamente.',

  slot_taken: 'Esa hora no está libre. Elige otra.',
  slot_past: 'Esa hora ya pasó. Elige otra.',
  not_bookable: 'No es un servicio con duración, así que no se puede reservar.',
  not_a_provider: 'Elige a alguien que realice {item}.',
  too_many_services: 'Una cita admite como máximo {limit} servicios.',
  appointment_over: 'Esta cita ya se cobró, se anuló o se marcó como ausencia.',
  more_than_booking: 'Se han añadido otras cosas a esta cita. Anúlala en Pedidos.',
  not_due_yet: 'Esta cita aún no ha empezado. Anúlala en su lugar.',
  move_in_calendar: 'Las citas se mueven en el calendario.',
  days_off_backwards: 'Los días libres no pueden terminar antes de empezar.',
  empty_break: 'Un descanso no puede terminar a la misma hora en que empieza.',
  team_needed: 'Elige el equipo que realiza este servicio.',
  listed_twice: 'Cada profesional o servicio solo puede aparecer una vez.',
  package_incomplete:
    '{item} incluye algo que no es un servicio o que se ha eliminado. Corrígelo en Artículos.',
  package_needs_customer: 'Primero añade un cliente. {item} se guarda a su nombre.',
  package_keeps_customer:
    'Este pedido vende o usa un paquete, así que no se puede cambiar su cliente.',
  package_used_up: 'A este cliente no le queda suficiente de {name}.',
  credit_needs_customer: 'El saldo a favor pertenece a un cliente. Primero elige uno.',
  not_enough_credit: '{name} solo tiene {amount} de saldo a favor.',
  refund_of_appointment: 'Cobra o cancela esta cita antes de devolver su anticipo.',
  deposit_too_large: 'Un anticipo no puede superar los {due} que quedan por pagar.',
  finish_payment_first: 'No se escaneó nada. Termina primero el pago o vuelve a los artículos.',
  unknown_printer_model:
    'No existe el modelo de impresora «{model}». Elige uno de la lista o Genérica.',
  confirm_payout:
    '{amount} es mucho para sacar del cajón. Comprueba el importe y confírmalo si es correcto.',
  update_not_fetched:
    'No se pudo obtener ninguna actualización. Comprueba la conexión a internet o inténtalo más tarde.',
  no_update: 'No se ha descargado ninguna actualización. Busca una primero.',
  does_not_update:
    'Esta copia de Evertill no se actualiza sola. Instala una versión más reciente igual que instalaste esta.',
  needs_desktop_app: 'Solo la aplicación de escritorio puede hacerlo.',
  startup_not_allowed:
    'El sistema no lo permitió. Permite Evertill entre las aplicaciones de inicio en los ajustes del sistema.',
  leave_demo_first: 'No se puede hacer desde la demo. Sal primero de la demo.',
  bad_certificate: 'No se envió nada. {problem}',
};
