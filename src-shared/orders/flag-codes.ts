export type FlagCode =
  | 'price_changed'
  | 'item_removed'
  | 'total_differs'
  | 'number_reused'
  | 'not_permitted'
  | 'other_currency'
  | 'refund_rejected'
  | 'added_to_closed'
  | 'double_booked'
  | 'booking_overtaken'
  | 'credit_overspent'
  | 'package_overused'
  | 'misdated'
  | 'seated_twice'
  | 'table_clash'
  | 'moved_twice'
  | FigureFlagCode;

/** A clash that was kept as it happened, for a manager to look at. */
export interface Flag {
  code: FlagCode;
  /** The item or person concerned, if there is one. For `misdated`, the likely true time. */
  subject: string;
}

/** These follow from an order's figures, so they go away again when the figures agree. */
export type FigureFlagCode =
  | 'overpaid'
  | 'owing_after_settled'
  | 'over_refunded'
  | 'corrected_and_refunded'
  | 'paid_and_cancelled'
  | 'paid_elsewhere'
  | 'invoiced_twice'
  | 'changed_after_invoice';
