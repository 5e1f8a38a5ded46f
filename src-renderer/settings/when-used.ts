interface Binding<Value> {
  value: Value;
  onChange(value: Value): void;
}

/**
 * Binds a control to an optional field. While the control shows `unused`, the field is left out of
 * the record, so that a server of an older release still takes it.
 */
export function whenUsed<Value>(
  field: Binding<Value | undefined>,
  unused: NoInfer<Value>,
): Binding<Value> {
  return {
    value: field.value ?? unused,
    onChange: (value) => field.onChange(value === unused ? undefined : value),
  };
}
