const DOUBLE_TAP_MS = 450;
const SAME_SPOT_PX = 24;

/**
 * A tap often changes what lies under the finger: a dialog closes, a ticket moves on. The second
 * tap of a double tap must not press whatever has taken its place.
 */
export function guardAgainstDoubleTaps(): void {
  let previous: { event: MouseEvent; button: Element | null } | null = null;
  const isSameSpot = (event: MouseEvent): boolean =>
    previous !== null &&
    Math.hypot(event.clientX - previous.event.clientX, event.clientY - previous.event.clientY) <
      SAME_SPOT_PX;

  const onClick = (event: MouseEvent): void => {
    const isByKeyboard = event.detail === 0;
    if (isByKeyboard) return;

    const button = (event.target as Element).closest('button, label');
    const isQuick = previous !== null && event.timeStamp - previous.event.timeStamp < DOUBLE_TAP_MS;
    if (isQuick && isSameSpot(event) && button !== previous?.button) {
      event.preventDefault();
      event.stopPropagation();
    } else {
      previous = { event, button };
    }
  };
  addEventListener('click', onClick, { capture: true });
  // A held Enter would press whatever takes the focus next, over and over.
  addEventListener(
    'keydown',
    (event) => {
      if (event.key !== 'Enter' || !event.repeat) return;
      event.preventDefault();
      event.stopImmediatePropagation();
    },
    { capture: true },
  );
  addEventListener('pointermove', (event) => {
    if (!isSameSpot(event)) previous = null;
  });
}
