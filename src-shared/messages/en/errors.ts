export const errors = {
  invalid_input: '{field} {problem}.',
  unknown_command: 'This screen asked for something that the till cannot do. Restart Evertill.',
  bad_request: 'The till could not read the request. Nothing was changed.',
  unexpected: 'Something went wrong, and nothing was changed. Try again.',
  foreign_page: 'Only Evertill’s own page may use this till.',
  stale_page: 'Open the address that Evertill showed when it started. It changes with each start.',
  till_closed: 'Evertill is not running. Start it again: your sales and the open order are saved.',
  already_running: 'Evertill is already running on this data folder.',

  disk_full: 'The disk is full, so nothing was saved. Free some space and try again.',
  disk_error: 'The disk could not be written to. Check that it is connected and has space.',
  read_only: 'Evertill may not write to its data folder. Check the folder’s permissions.',
  not_a_folder: 'The data folder’s path leads to a file. Choose a folder.',
  damaged_database: 'The database file is damaged, or is not Evertill’s. It was left as it is.',
  database_busy: 'Another program is using the database. Close it and try again.',
  newer_database: 'This data is from a newer Evertill, and was left as it is. Update Evertill.',

  already_set_up: 'This till already has a store.',
  store_incomplete: 'The store has no branch or no way to take cash. Sync, then try again.',
  fixed_setting:
    'A store keeps its currency, its main branch and its way of taking cash. That cannot be changed.',
  record_not_found: 'That is no longer there. It may have been deleted on another till.',
  order_not_found: 'That order is not on this till.',

  signed_out: 'Sign in first.',
  not_permitted: 'That needs {role}.',
  wrong_pin: 'Wrong PIN. Try again.',
  pin_throttled: 'Too many wrong PINs. Try again in {wait}.',
  pins_differ: 'The two PINs are not the same.',
  last_owner: 'The store needs at least one owner who can sign in.',
  above_own_role: 'You cannot give or change a role above your own.',
  name_taken: 'Someone called {name} already works here. Add an initial.',

  wrong_recovery_code: 'That is not this owner’s recovery code.',
  customer_blocked: '{name} is blocked. A manager can change that under Manage, Customers.',

  bad_phone: 'That is not a whole phone number. For another country, start with + and its code.',
  phone_taken: '{name} already has that phone number.',

  code_taken: '{name} already has that code.',
  not_a_picture: 'That file is not a picture. Choose a JPEG, PNG or WebP file.',

  item_needs_price: 'An item needs a price.',
  variants_need_names: 'Give each variant a name of its own, such as Small and Large.',
  group_needs_choices: 'Add at least one choice, and give each a name of its own.',
  minimum_out_of_reach: 'The minimum cannot be above the maximum or the number of choices.',
  inclusive_and_compound: 'A tax cannot be both inclusive and compound.',
  unknown_tax: 'The tax “{tax}” is not among the basket’s taxes.',
  amount_too_large: 'The amount is too large.',
  more_than_sold: 'That is more than is left of the line.',

  item_unavailable: 'That item is no longer on sale.',
  choose_variant: 'Choose which {item} it is.',
  choice_unavailable: 'One of those options is no longer offered. Add the item again.',
  too_few_choices: '{group}: choose at least {limit}.',
  too_many_choices: '{group}: choose at most {limit}.',
  too_many_lines: 'An order holds up to {limit} lines. Charge this one and start another.',
  too_many_discounts: 'There can be up to {limit} discounts. Remove one first.',
  quantity_too_large: 'A line holds up to {limit} of an item.',
  percent_above_100: 'A discount cannot be more than 100%.',
  empty_cart: 'Add an item first.',
  cart_changed: 'The order on screen was out of date. Check it and try again.',

  address_needed: 'Add the delivery address first.',
  total_changed: 'The amount due is now {due}. Nothing was charged.',
  not_enough_cash: 'That is less than the {due} due.',
  already_paid: 'This order has been paid in the meantime. Nothing was charged.',
  order_closed: 'This order has been paid or cancelled. Start a new one.',
  invalid_move: 'The order is “{from}”, and cannot go from there to “{to}”.',

  unknown_barcode: 'Nothing has the code {code}. Search by name, or add it as a custom item.',
  bad_check_digit: 'That label is damaged or misprinted. Scan it again, or weigh the item.',
  finish_item_first: 'Finish the item on the screen, then scan again.',
  sold_out: '{item} is sold out.',
  weight_needed: 'Enter the weight of {item}.',
  not_by_weight: '{item} is not sold by weight.',
  price_needed: 'Enter a price for {item}.',
  fixed_price: '{item} has a set price. Add it, then change the price on its line.',
  quantity_needed: 'Enter a quantity above zero.',
  amount_needed: 'Enter an amount above zero.',
  reason_needed: 'Say what the reason is.',
  too_many_parked: 'Up to {limit} orders can be parked. Finish or clear one first.',
  choose_discount: 'Choose a discount.',
  unknown_discount: 'That discount does not exist, or is switched off.',
  discount_given: '{name} has been given already.',
  discount_needs_line: '{name} is for one line. Tap the line, then Discount.',
  not_discountable: 'That discount cannot be given on {item}.',

  method_unavailable: 'That way of paying is switched off. Choose another.',
  reference_needed: '{method} needs a reference.',
  bad_part: 'A part must be more than nothing, and at most the {due} that is left.',
  implausible_amount: '{amount} is far too much for this order. Check what was typed.',
  void_below_paid:
    'That would leave the total below what has been paid. Settle the order, then refund.',
  too_late_to_cancel:
    'An order with an invoice or a refund cannot be cancelled. Refund it instead.',
  already_invoiced: 'This order has an invoice already.',
  not_invoiceable: 'Only a paid order can have an invoice.',
  more_than_paid: 'That is more than is left of what was paid.',
  nothing_to_refund: 'Choose something to refund.',
  refund_of_open_bill: 'Part of this order is unpaid. Settle or cancel it first.',
  refund_finished: 'That refund has been paid out or rejected already.',
  refund_not_approved: 'That refund has not been approved yet.',
  shift_already_open: 'A shift is open already. To add to its float, use Paid in.',
  shift_closed: 'That shift has been closed already.',

  no_printer: 'No printer is set up. A manager can add one under Manage, Printers.',

  bad_address: 'That is not a server address. It looks like 192.168.1.10:8470.',
  needs_https: 'A server outside the shop’s network needs an https:// address.',
  server_unreachable: 'The server did not answer. Check the address and that it is running.',
  not_a_server: 'Something answered at that address, but not an Evertill server.',
  server_busy: 'Too many attempts. Wait a minute and try again.',
  wrong_pairing_code: 'That code is wrong, used or out of date. Ask for a new one.',
  other_store: 'That code is for another store. To move this till there, disconnect it first.',
  other_currency: 'That store uses another currency than this till.',
  demo_stays_alone: 'A demo cannot join a store. Leave the demo first.',
  server_refused: 'The server did not allow that. Sync, and check that this till is still paired.',
  already_connected: 'This till has a server already. Disconnect it first.',
  own_till: 'A till cannot revoke itself. Use Disconnect.',
  confirmation_needed: 'Type “{name}” to go ahead.',

  sale_cannot_be_discarded: 'A sale cannot be discarded.',
  too_late_to_recall: 'The order has moved on since, so that tap cannot be recalled.',
  station_only_serves:
    'A station marks its own items ready. Move the order from the whole kitchen’s board.',
  too_many_screens: 'A till serves at most {limit} screens. Revoke one first.',
  screen_not_paired: 'This screen is not paired with the till. Ask a manager for a code.',
  too_many_printers: 'A till has at most {limit} printers. Remove one first.',
  finish_before_scanning: 'Nothing was scanned. Finish or go back from this step first.',
  shift_still_open: 'Close this till’s shift first, so that it gets its Z report.',
  order_already_sent:
    'This order has been sent, so its tax cannot change. Cancel it and ring it up again.',
  needs_server: 'This needs a server. Host one or connect to one under Manage, Sync.',
  server_said: 'The server refused: {reason}',

  file_too_large: 'The file is larger than {limit} MB. Split it, and import each part.',
  unzipped_too_large:
    'The workbook unpacks to more than {limit} MB. Save just the list as CSV, or split it.',
  too_many_rows: 'The file has more than {limit} rows. Split it, and import each part.',
  out_of_memory: 'That needs more memory than Evertill may use. Try a smaller file, or fewer days.',
  empty_file: 'The file is empty.',
  not_a_table:
    'That is not a CSV, TSV or xlsx file. Open it in a spreadsheet and save it as one of those.',
  old_workbook:
    'That is an xls file, or a workbook with a password. Save it as xlsx or CSV, with no password.',
  bad_workbook:
    'The file is damaged, or is not an xlsx workbook. Open it in a spreadsheet and save it as xlsx or CSV.',
  too_large_to_sync:
    'That is too large to sync in one piece. Split it, or remove some of its lines, options or barcodes.',
  crowded_workbook: 'The workbook holds millions of texts or styles. Save the list as CSV.',
  far_cell:
    'A sheet reaches as far as cell {cell}, which is too much to read. Delete what lies outside the list, or copy the list into a new workbook.',
  too_many_sheets: 'The workbook has more than {limit} sheets. Copy the list into a new workbook.',
  too_much_text:
    'The cells hold more than {limit} MB of text in all. Delete the columns with very long texts, or split the file.',
  too_many_columns:
    'Line {row} has more than {limit} columns. Check that each row is on a line of its own.',
  request_too_large: 'That is too much to send at once.',
  open_quote:
    'Row {row} has a quotation mark that is never closed. The file may have been cut short.',
  no_such_sheet: 'The file has no such sheet. It has: {names}.',
  no_file_open: 'Choose the file again.',
  import_running: 'Another import is under way. Try again when it has finished.',
  import_stopped: 'Nothing was imported. {problem}',

  no_such_folder: 'There is no folder “{folder}” that Evertill can open. Give its full path.',
  backup_folder_gone:
    'The backup folder {folder} cannot be found. Plug in its drive, or choose another folder.',
  backup_folder_full:
    'There is no room for a backup in {folder}. Free some space, or choose another folder.',
  backup_folder_closed:
    'Evertill cannot write to {folder}. Check its permissions, or choose another folder.',
  backup_unverified:
    'The backup did not read back as it was written, so it was not kept. Its drive may be failing.',
  backup_missing: 'There is no backup at {file}.',
  backup_damaged:
    'That backup is damaged, or is not Evertill’s. Nothing was changed. Try an earlier one.',
  backup_of_another:
    'That backup is of another till or store, and this one has sales of its own. Nothing was changed. Restore it into an empty data folder.',
  backup_of_till: 'That is a till’s backup, and this is a server’s data. Nothing was changed.',
  backup_of_server: 'That is a server’s backup, and this is a till’s data. Nothing was changed.',
  hosted_server_damaged:
    'The database of the server that this till runs is damaged. Restore the latest backup to mend it.',
  demo_has_no_backups: 'The demo is not backed up. A real store is, by itself.',

  slot_taken: 'That time is not free. Choose another.',
  slot_past: 'That time has passed. Choose another.',
  not_bookable: 'That is not a service with a duration, so it cannot be booked.',
  not_a_provider: 'Choose someone who performs {item}.',
  too_many_services: 'An appointment can have at most {limit} services.',
  appointment_over: 'This appointment has already been checked out, cancelled or missed.',
  more_than_booking: 'Other things have been rung up on this appointment. Cancel it under Orders.',
  not_due_yet: 'This appointment has not started yet. Cancel it instead.',
  move_in_calendar: 'Move an appointment in the calendar.',
  days_off_backwards: 'Days off must not end before they start.',
  empty_break: 'A break must not end when it starts.',
  team_needed: 'Choose the team that performs this service.',
  listed_twice: 'Each provider or service can be listed only once.',
  package_incomplete:
    '{item} holds something that is not a service, or has been deleted. Correct it under Items.',
  package_needs_customer: 'Add a customer first. {item} is kept under their name.',
  package_keeps_customer: 'This order sells or uses a package, so its customer cannot be changed.',
  package_used_up: 'This customer does not have enough left of {name}.',
  credit_needs_customer: 'Store credit belongs to a customer. Choose one first.',
  not_enough_credit: '{name} has only {amount} of store credit.',
  refund_of_appointment:
    'Check this appointment out, or cancel it, before giving its deposit back.',
  deposit_too_large: 'A deposit can be at most the {due} that is left to pay.',
  finish_payment_first: 'Nothing was scanned. Finish the payment first, or tap Back to items.',
  unknown_printer_model:
    'There is no printer model “{model}”. Choose one from the list, or Generic.',
  confirm_payout:
    '{amount} is a lot to take out of the drawer. Check the amount, and confirm it if it is right.',
  update_not_fetched:
    'No update could be fetched. Check the internet connection, or try again later.',
  no_update: 'No update has been downloaded. Check for one first.',
  does_not_update:
    'This copy of Evertill does not update itself. Install a newer version in the same way as this one.',
  needs_desktop_app: 'Only the desktop app can do that.',
  startup_not_allowed:
    'The system did not allow it. Allow Evertill among the startup apps in the system’s settings.',
  leave_demo_first: 'That cannot be done from the demo. Leave the demo first.',
  bad_certificate: 'Nothing was sent. {problem}',
};
