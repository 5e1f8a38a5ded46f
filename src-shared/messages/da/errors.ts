// Model-translated from the English.
export const errors = {
  invalid_input: '{field} {problem}.',
  unknown_command: 'Skærmen bad om noget, som kassen ikke kan. Genstart Evertill.',
  bad_request: 'Kassen kunne ikke læse anmodningen. Intet er ændret.',
  unexpected: 'Noget gik galt, og intet er ændret. Prøv igen.',
  foreign_page: 'Kun Evertills egen side må bruge denne kasse.',
  stale_page: 'Åbn den adresse, som Evertill viste ved start. Den skifter ved hver start.',
  till_closed: 'Evertill kører ikke. Start programmet igen: Dine salg og den åbne ordre er gemt.',
  already_running: 'Evertill kører allerede med denne datamappe.',

  disk_full: 'Disken er fuld, så intet er gemt. Frigør plads, og prøv igen.',
  disk_error: 'Der kunne ikke skrives til disken. Tjek, at den er tilsluttet og har plads.',
  read_only: 'Evertill må ikke skrive i sin datamappe. Tjek mappens tilladelser.',
  not_a_folder: 'Stien til datamappen fører til en fil. Vælg en mappe.',
  damaged_database: 'Databasefilen er beskadiget eller tilhører ikke Evertill. Den er ikke ændret.',
  database_busy: 'Et andet program bruger databasen. Luk det, og prøv igen.',
  newer_database: 'Disse data er fra en nyere Evertill og er ikke ændret. Opdater Evertill.',

  already_set_up: 'Denne kasse har allerede en butik.',
  store_incomplete:
    'Butikken mangler en afdeling eller en betalingsmåde til kontanter. Synkroniser, og prøv igen.',
  fixed_setting:
    'En butik beholder sin valuta, sin hovedafdeling og sin betalingsmåde til kontanter. Det kan ikke ændres.',
  record_not_found: 'Det findes ikke længere. Det kan være slettet på en anden kasse.',
  order_not_found: 'Ordren findes ikke på denne kasse.',

  signed_out: 'Log ind først.',
  not_permitted: 'Det kan kun gøres af {role}.',
  wrong_pin: 'Forkert pinkode. Prøv igen.',
  pin_throttled: 'For mange forkerte pinkoder. Prøv igen om {wait}.',
  pins_differ: 'De to pinkoder er ikke ens.',
  last_owner: 'Butikken skal have mindst én ejer, der kan logge ind.',
  above_own_role: 'Du kan ikke tildele eller ændre en rolle, der er højere end din egen.',
  name_taken: 'Der er allerede en medarbejder, som hedder {name}. Tilføj et forbogstav.',

  wrong_recovery_code: 'Det er ikke denne ejers gendannelseskode.',
  customer_blocked: '{name} er spærret. En leder kan ændre det under Kontor, Kunder.',

  bad_phone: 'Det er ikke et helt telefonnummer. Start udenlandske numre med + og landekoden.',
  phone_taken: '{name} har allerede det telefonnummer.',

  code_taken: '{name} har allerede den kode.',
  not_a_picture: 'Filen er ikke et billede. Vælg en JPEG-, PNG- eller WebP-fil.',

  item_needs_price: 'En vare skal have en pris.',
  variants_need_names: 'Giv hver variant sit eget navn, fx Lille og Stor.',
  group_needs_choices: 'Tilføj mindst ét valg, og giv hvert valg sit eget navn.',
  minimum_out_of_reach: 'Minimum kan ikke være højere end maksimum eller antallet af valg.',
  inclusive_and_compound: 'Moms kan ikke både være med i prisen og beregnes oven på anden moms.',
  unknown_tax: 'Momssatsen “{tax}” er ikke blandt kurvens momssatser.',
  amount_too_large: 'Beløbet er for stort.',
  more_than_sold: 'Det er mere, end der er tilbage på linjen.',

  item_unavailable: 'Varen er ikke længere til salg.',
  choose_variant: 'Vælg en variant af {item}.',
  choice_unavailable: 'Et af tilvalgene tilbydes ikke længere. Tilføj varen igen.',
  too_few_choices: '{group}: Vælg mindst {limit}.',
  too_many_choices: '{group}: Vælg højst {limit}.',
  too_many_lines: 'En ordre kan højst have {limit} linjer. Tag betaling for denne, og start en ny.',
  too_many_discounts: 'Der kan højst være {limit} rabatter. Fjern først en af dem.',
  quantity_too_large: 'En linje kan højst have {limit} af en vare.',
  percent_above_100: 'En rabat kan højst være 100 %.',
  empty_cart: 'Tilføj en vare først.',
  cart_changed: 'Ordren på skærmen var ikke opdateret. Tjek den, og prøv igen.',

  address_needed: 'Tilføj leveringsadressen først.',
  total_changed: 'Der skal nu betales {due}. Intet er opkrævet.',
  not_enough_cash: 'Det er mindre end de {due}, der skal betales.',
  already_paid: 'Ordren er blevet betalt i mellemtiden. Intet er opkrævet.',
  order_closed: 'Ordren er betalt eller annulleret. Start en ny.',
  invalid_move: 'Ordren har status “{from}” og kan ikke gå derfra til “{to}”.',

  unknown_barcode: 'Intet har koden {code}. Søg på navn, eller slå varen ind som diversevare.',
  bad_check_digit: 'Etiketten er beskadiget eller fejltrykt. Scan den igen, eller vej varen.',
  finish_item_first: 'Gør varen på skærmen færdig, og scan så igen.',
  sold_out: '{item} er udsolgt.',
  weight_needed: 'Indtast vægten for {item}.',
  not_by_weight: '{item} sælges ikke efter vægt.',
  price_needed: 'Indtast en pris for {item}.',
  fixed_price: '{item} har en fast pris. Tilføj varen, og ret så prisen på linjen.',
  quantity_needed: 'Indtast et antal over nul.',
  amount_needed: 'Indtast et beløb over nul.',
  reason_needed: 'Angiv årsagen.',
  too_many_parked: 'Der kan højst parkeres {limit} ordrer. Afslut eller ryd først en af dem.',
  choose_discount: 'Vælg en rabat.',
  unknown_discount: 'Rabatten findes ikke eller er slået fra.',
  discount_given: '{name} er allerede givet.',
  discount_needs_line: '{name} gælder én linje. Tryk på linjen og derefter på Rabat.',
  not_discountable: 'Den rabat kan ikke gives på {item}.',

  method_unavailable: 'Betalingsmåden er slået fra. Vælg en anden.',
  reference_needed: '{method} kræver en reference.',
  bad_part: 'En delbetaling skal være over nul og højst de {due}, der mangler.',
  implausible_amount: '{amount} er alt for meget til denne ordre. Tjek det indtastede.',
  void_below_paid: 'Så bliver totalen lavere end det betalte. Afregn ordren, og refunder derefter.',
  too_late_to_cancel:
    'En ordre med faktura eller refundering kan ikke annulleres. Refunder den i stedet.',
  already_invoiced: 'Ordren har allerede en faktura.',
  not_invoiceable: 'Kun en betalt ordre kan få en faktura.',
  more_than_paid: 'Det er mere, end der er tilbage af det betalte.',
  nothing_to_refund: 'Vælg, hvad der skal refunderes.',
  refund_of_open_bill: 'En del af ordren er ubetalt. Afregn eller annuller den først.',
  refund_finished: 'Refunderingen er allerede udbetalt eller afvist.',
  refund_not_approved: 'Refunderingen er ikke godkendt endnu.',
  shift_already_open: 'Der er allerede en åben vagt. Brug Indbetaling til at fylde byttekassen op.',
  shift_closed: 'Vagten er allerede lukket.',

  no_printer: 'Der er ikke sat en printer op. En leder kan tilføje en under Kontor, Printer.',

  bad_address: 'Det er ikke en serveradresse. Den kan fx være 192.168.1.10:8470.',
  needs_https: 'En server uden for butikkens netværk skal have en adresse med https://.',
  server_unreachable: 'Serveren svarede ikke. Tjek adressen, og at serveren kører.',
  not_a_server: 'Noget svarede på adressen, men det var ikke en Evertill-server.',
  server_busy: 'For mange forsøg. Vent et minut, og prøv igen.',
  wrong_pairing_code: 'Koden er forkert, brugt eller udløbet. Bed om en ny.',
  other_store:
    'Koden hører til en anden butik. Frakobl først kassen, hvis den skal flyttes dertil.',
  other_currency: 'Butikken bruger en anden valuta end denne kasse.',
  demo_stays_alone: 'En demo kan ikke tilsluttes en butik. Forlad demoen først.',
  server_refused: 'Serveren tillod det ikke. Synkroniser, og tjek, at kassen stadig er parret.',
  already_connected: 'Denne kasse har allerede en server. Frakobl den først.',
  own_till: 'En kasse kan ikke spærre sig selv. Brug Frakobl.',
  confirmation_needed: 'Skriv “{name}” for at fortsætte.',

  sale_cannot_be_discarded: 'Et salg kan ikke kasseres.',
  too_late_to_recall: 'Ordren er gået videre, så trykket kan ikke fortrydes.',
  station_only_serves:
    'En station melder kun sine egne varer klar. Flyt ordren fra tavlen for hele køkkenet.',
  too_many_screens: 'En kasse kan højst have {limit} skærme. Fjern en først.',
  screen_not_paired: 'Denne skærm er ikke parret med kassen. Bed en leder om en kode.',
  too_many_printers: 'En kasse kan højst have {limit} printere. Fjern en først.',
  finish_before_scanning: 'Intet blev scannet. Afslut dette trin, eller gå tilbage først.',
  shift_still_open: 'Luk kassens vagt først, så den får sin Z-rapport.',
  order_already_sent:
    'Ordren er sendt, så momsen kan ikke ændres. Annuller den, og slå den ind igen.',
  needs_server:
    'Dette kræver en server. Vær vært for en, eller opret forbindelse under Synkronisering.',
  server_said: 'Serveren afviste: {reason}',

  file_too_large: 'Filen er større end {limit} MB. Del den op, og importer hver del.',
  unzipped_too_large:
    'Regnearket fylder mere end {limit} MB udpakket. Gem kun listen som CSV, eller del det op.',
  too_many_rows: 'Filen har mere end {limit} rækker. Del den op, og importer hver del.',
  out_of_memory:
    'Det kræver mere hukommelse, end Evertill må bruge. Prøv med en mindre fil eller færre dage.',
  empty_file: 'Filen er tom.',
  not_a_table:
    'Det er ikke en CSV-, TSV- eller xlsx-fil. Åbn den i et regneark, og gem den i et af de formater.',
  old_workbook:
    'Det er en xls-fil eller et regneark med adgangskode. Gem filen som xlsx eller CSV uden adgangskode.',
  bad_workbook:
    'Filen er beskadiget eller er ikke en xlsx-fil. Åbn den i et regneark, og gem den som xlsx eller CSV.',
  too_large_to_sync:
    'Det er for stort til at blive synkroniseret på én gang. Del det op, eller fjern nogle linjer, tilvalg eller stregkoder.',
  crowded_workbook: 'Filen rummer millioner af tekster eller formater. Gem listen som CSV.',
  far_cell:
    'Et ark når helt ud til celle {cell}, og det er for meget at læse. Slet det, der ligger uden for listen, eller kopiér listen til en ny fil.',
  too_many_sheets: 'Filen har mere end {limit} ark. Kopiér listen til en ny fil.',
  too_much_text:
    'Cellerne rummer mere end {limit} MB tekst i alt. Slet kolonnerne med meget lange tekster, eller del filen op.',
  too_many_columns:
    'Linje {row} har mere end {limit} kolonner. Tjek, at hver række står på sin egen linje.',
  request_too_large: 'Det er for meget at sende på én gang.',
  open_quote:
    'Række {row} har et anførselstegn, der aldrig lukkes. Måske mangler slutningen af filen.',
  no_such_sheet: 'Det ark findes ikke i filen. Den har: {names}.',
  no_file_open: 'Vælg filen igen.',
  import_running: 'En anden import er i gang. Prøv igen, når den er færdig.',
  import_stopped: 'Intet er importeret. {problem}',

  no_such_folder: 'Der er ingen mappe “{folder}”, som Evertill kan åbne. Angiv hele stien.',
  backup_folder_gone:
    'Mappen til sikkerhedskopier, {folder}, kan ikke findes. Tilslut drevet, eller vælg en anden mappe.',
  backup_folder_full:
    'Der er ikke plads til en sikkerhedskopi i {folder}. Frigør plads, eller vælg en anden mappe.',
  backup_folder_closed:
    'Evertill kan ikke skrive i {folder}. Tjek mappens tilladelser, eller vælg en anden mappe.',
  backup_unverified:
    'Sikkerhedskopien kunne ikke læses, som den blev skrevet, så den er ikke gemt. Drevet er måske ved at gå i stykker.',
  backup_missing: 'Der er ingen sikkerhedskopi på stien {file}.',
  backup_damaged:
    'Sikkerhedskopien er beskadiget eller tilhører ikke Evertill. Intet er ændret. Prøv en ældre.',
  backup_of_another:
    'Sikkerhedskopien er fra en anden kasse eller butik, og denne har sine egne salg. Intet er ændret. Gendan den i en tom datamappe.',
  backup_of_till:
    'Sikkerhedskopien er fra en kasse, men disse data er en servers. Intet er ændret.',
  backup_of_server:
    'Sikkerhedskopien er fra en server, men disse data er en kasses. Intet er ændret.',
  hosted_server_damaged:
    'Databasen på den server, som kassen er vært for, er beskadiget. Gendan den nyeste sikkerhedskopi for at reparere den.',
  demo_has_no_backups: 'Demoen sikkerhedskopieres ikke. Det gør en rigtig butik, helt automatisk.',

  slot_taken: 'Tiden er ikke ledig. Vælg en anden.',
  slot_past: 'Tiden er passeret. Vælg en anden.',
  not_bookable: 'Det er ikke en ydelse med en varighed, så den kan ikke bookes.',
  not_a_provider: 'Vælg en, der udfører {item}.',
  too_many_services: 'En aftale kan højst have {limit} ydelser.',
  appointment_over: 'Aftalen er allerede afregnet, annulleret eller markeret som udeblivelse.',
  more_than_booking: 'Der er slået andet ind på aftalen. Annuller den under Ordrer.',
  not_due_yet: 'Aftalen er ikke begyndt endnu. Annuller den i stedet.',
  move_in_calendar: 'Flyt aftalen i kalenderen.',
  days_off_backwards: 'Fridage må ikke slutte, før de begynder.',
  empty_break: 'En pause må ikke slutte, samtidig med at den begynder.',
  team_needed: 'Vælg det team, der udfører ydelsen.',
  listed_twice: 'Hver behandler eller ydelse kan kun stå på listen én gang.',
  package_incomplete:
    '{item} indeholder noget, der ikke er en ydelse eller er slettet. Ret det under Varer.',
  package_needs_customer: 'Tilføj først en kunde. {item} gemmes i kundens navn.',
  package_keeps_customer: 'Ordren sælger eller bruger et klippekort, så kunden kan ikke ændres.',
  package_used_up: 'Kunden har ikke nok tilbage af {name}.',
  credit_needs_customer: 'Et tilgodehavende tilhører en kunde. Vælg først en.',
  not_enough_credit: '{name} har kun {amount} til gode.',
  refund_of_appointment: 'Afregn eller aflys aftalen, før depositummet gives tilbage.',
  deposit_too_large: 'Et depositum kan højst være de {due}, der mangler at blive betalt.',
  finish_payment_first:
    'Intet blev scannet. Afslut betalingen først, eller gå tilbage til varerne.',
  unknown_printer_model:
    'Der findes ingen printermodel “{model}”. Vælg en på listen eller Generisk.',
  confirm_payout:
    '{amount} er meget at tage op af skuffen. Tjek beløbet, og bekræft det, hvis det er rigtigt.',
  update_not_fetched:
    'Der kunne ikke hentes en opdatering. Tjek internetforbindelsen, eller prøv igen senere.',
  no_update: 'Der er ikke hentet nogen opdatering. Søg efter en først.',
  does_not_update:
    'Denne kopi af Evertill opdaterer ikke sig selv. Installer en nyere version på samme måde som denne.',
  needs_desktop_app: 'Det kan kun computerprogrammet.',
  startup_not_allowed:
    'Systemet tillod det ikke. Tillad Evertill blandt startprogrammerne i systemets indstillinger.',
  leave_demo_first: 'Det kan ikke gøres fra demoen. Forlad demoen først.',
  bad_certificate: 'Intet blev sendt. {problem}',
};
