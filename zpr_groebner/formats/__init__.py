"""Reading and writing text, JSON and the syntax of other systems."""

BIT_ORDERS = ("high", "low")  # which bit of an octal generator is z^0
