"""An estimated share of parts as text, with no more digits than are known."""

from ...schema.wording import LEAST_SHARE, percent
from ...stats.curve import Estimate


def share_texts(share: Estimate, more: int = 0, least: float = LEAST_SHARE) -> tuple[str, str]:
    """The share in percent and its bounds. `more` and `least` are as for `percent`.

    A sample in which no part fails does not show that none can, so its bound is given instead.

    >>> share_texts(Estimate(0, 0, 0.00018)), share_texts(Estimate(1e-9, 1e-10, 1e-8))
    (('under 0.018%', '0% to 0.018%'), ('under 0.0001%', ''))
    """
    value, low, high = (percent(side, more, least) for side in share)
    if 0 < share.high < least:
        return high, ""
    if share.low > 1 - 0.999 * least:
        return percent(1 - least / 2, more, least), ""
    if share.value == 0 < share.high:
        value = f"under {high}"
    elif share.value == 1 > share.low:
        value = f"over {low}"
    return value, f"{low} to {high}" if share.low < share.high else ""
